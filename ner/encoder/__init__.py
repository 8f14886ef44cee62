"""Pretrained transformers, frozen: as input to the BiLSTM-CRF, and as teachers. PyTorch is imported on first use."""
