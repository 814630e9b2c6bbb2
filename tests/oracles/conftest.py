"""pandapipes is not installed here. Its figures are stored."""

collect_ignore = ["pandapipes_hoses.py"]
