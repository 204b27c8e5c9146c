"""The mechanics that the models of a building share: its 3D models, floor, piles and walls."""
