"""The colours of VS Code's theme Dark Modern."""

COMMENT = "rgb(106, 153, 85)"
KEY = "rgb(156, 220, 254)"
STRING = "rgb(206, 145, 120)"
