"""The strain-compatibility solver under every flexural result."""
