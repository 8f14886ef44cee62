"""The HTTP service that other programs call: tagging, linking, matching and reconciliation. It only reads the store."""
