"""The one style of every sheet."""

from typing import Any

Style = dict[str, Any]

# Blue and orange stay apart for colour-blind readers, and differ in lightness for print.
NAVY, BLUE, ORANGE, GREY, PALE, RULE, RED = (
    "#1F3A5F",
    "#9DBAD5",
    "#D9822B",
    "#5F6670",
    "#E8EEF5",
    "#C9CED6",
    "#A61C1C",
)
FONT = "Calibri"

BASE: Style = {"font_name": FONT, "font_size": 10, "valign": "top", "font_color": "#000000"}
PLAIN: Style = {}
TITLE: Style = {"font_size": 16, "bold": True, "font_color": NAVY, "valign": "vcenter"}
FINDING: Style = {
    "font_size": 11,
    "bold": True,
    "bg_color": PALE,
    "font_color": NAVY,
    "valign": "vcenter",
}
HEAD: Style = {
    "bold": True,
    "font_color": "#FFFFFF",
    "bg_color": NAVY,
    "text_wrap": True,
    "valign": "vcenter",
    "left": 1,
    "left_color": "#FFFFFF",
}
SECTION: Style = {"bold": True, "font_color": NAVY, "bg_color": PALE}
STRONG: Style = {"bold": True}
QUIET: Style = {"font_color": GREY}
WRAP: Style = {"text_wrap": True}
NOTE: Style = {"font_color": GREY, "font_size": 9.5, "text_wrap": True, "indent": 1}
RIGHT: Style = {"align": "right"}
RULED: Style = {"bottom": 1, "bottom_color": "#E3E6EA"}
LEFT: Style = {"align": "left"}
INDENT: Style = {"indent": 1}
INPUT: Style = {
    "font_color": "#0B3D91",
    "bg_color": "#FFF8DC",
    "border": 1,
    "border_color": RULE,
    "align": "right",
}
FOLLOWS: Style = INPUT | {"font_color": "#000000", "italic": True}
UNUSED: Style = {
    "font_color": GREY,
    "bg_color": "#F0F0F0",
    "border": 1,
    "border_color": RULE,
    "align": "right",
}
LINK: Style = {"font_color": NAVY, "underline": 1, "align": "right"}
SMALL_PRINT: Style = QUIET | {"font_size": 9.5}
POINT: Style = {"font_color": "#8A4B08", "font_size": 9.5}
MARKED: Style = {"font_color": "#8A4B08", "bold": True}  # has a point for attention
SHARED: Style = INPUT | {"font_color": "#1E6B3A", "italic": True}  # a link to the first case
FIXED: Style = {"border": 1, "border_color": RULE, "align": "right"}  # a change needs a new run
ALARM: Style = {"font_color": RED, "bold": True}
PROVISIONAL: Style = {"font_color": "#5C3205", "bg_color": "#FBDDB5"}
FADED: Style = {"font_color": "#B8BDC4"}
