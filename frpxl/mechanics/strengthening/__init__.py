"""Members strengthened with near-surface-mounted or externally bonded FRP."""
