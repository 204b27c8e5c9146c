"""The coupled building: piles on springs, whose ground ends ride on a coarse 3D model."""
