"""The tools that every output uses: tables, spreadsheets, plain text, HTML and drawing."""
