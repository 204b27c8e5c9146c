site_name: headlock
extra_css: [tables.css]
theme: readthedocs
use_directory_urls: false
exclude_docs: |
  /keys.py
  /pictures.py
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            heading_level: 3
nav:
  - index.md
  - Guide:
      - guide/first-design.md
      - guide/own-building.md
      - guide/choosing-a-model.md
      - guide/earthquakes.md
      - guide/verdict.md
      - guide/report.md
      - guide/cheapest-design.md
      - guide/studies.md
  - ガイド（日本語）:
      - guide/ja/first-design.md
      - guide/ja/own-building.md
  - Reference:
      - reference/commands.md
      - reference/case-file.md
      - reference/building.md
      - reference/sections.md
      - reference/springs.md
      - reference/bearing.md
      - reference/joints.md
      - reference/beams.md
      - reference/lateral-flow.md
      - reference/checks.md
      - reference/logs.md
      - reference/tables.md
      - reference/st-bridge.md
      - reference/results.md
      - reference/study-files.md
      - reference/verify.md
      - reference/python.md
      - reference/beamspring.md
      - reference/upgrading.md
  - Background:
      - background/sources.md
      - background/method.md
      - background/coupled.md
      - background/stiff-soil.md
      - background/elastic.md
      - background/strain-compatible.md
      - background/liquefaction.md
      - background/resistance.md
      - background/improved-soil.md
      - background/paper.md
      - background/validation.md
      - background/validation-ground.md
      - background/performance.md
      - background/architecture.md
      - background/meshes.md
      - background/fem3d.md
