"""Tables in text files and workbooks, which logs and outlines share."""
