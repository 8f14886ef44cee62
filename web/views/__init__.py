"""What answers the review page's requests: a module for each tab, and the work that the tabs share."""
