"""The first case of a project, which `headlock init` writes from its logs and its plan."""
