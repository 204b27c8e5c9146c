"""Each earthquake's liquefaction and ground displacement."""
