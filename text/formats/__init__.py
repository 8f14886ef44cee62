"""One reader for each format of labelled file. Each gives words and their tags as written."""
