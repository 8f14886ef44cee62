"""Reading a wiki's XML dump, in parts that many processes can take."""
