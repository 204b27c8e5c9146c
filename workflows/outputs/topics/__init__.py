"""The topics that the outputs of a design cover. `outputs/contents.py` lists them."""
