"""Categories as MediaWiki gives them, those that templates add included."""
