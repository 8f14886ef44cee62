"""Raw text as documents: plain text, JSON, CSV, Parquet and WikiExtractor's output, streamed in blocks."""
