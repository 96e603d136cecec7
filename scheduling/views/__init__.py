"""Pages, one module an area. They call services and hold no logic of their own."""
