"""One file a page. A page draws part of the desk as lines."""
