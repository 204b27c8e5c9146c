"""ST-Bridge 2.0 and 2.1, in which Japanese structural programs exchange a building."""
