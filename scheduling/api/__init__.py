"""The REST API, one module an area. It calls the same services as the pages."""
