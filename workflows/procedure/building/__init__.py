"""The whole building: its 3D model, and its piles on their springs under the rigid floor."""
