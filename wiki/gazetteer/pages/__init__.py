"""From a dump, the API or the store to pages with their categories, traits and aliases."""
