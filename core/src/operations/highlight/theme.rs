//! The look of each capture.

use anstyle::{Ansi256Color, Effects, Style};

/// How the text of one capture looks.
#[derive(Debug, PartialEq, Eq)]
pub struct Look {
    /// The capture's name. It also serves longer names that have no look of their own.
    pub capture: &'static str,
    /// One of the 216 colours of a terminal's cube, or one of its 24 greys.
    colour: u8,
    effects: Effects,
}

const fn look(capture: &'static str, colour: u8, effects: Effects) -> Look {
    Look { capture, colour, effects }
}

const PLAIN: Effects = Effects::new();

/// The colours are middle tones, which stand out from both black and white.
pub static THEME: &[Look] = &[
    look("property", 32, PLAIN),
    look("type", 30, Effects::BOLD),
    look("string", 64, PLAIN),
    look("string.escape", 130, Effects::BOLD),
    look("variable", 168, PLAIN),
    look("number", 166, PLAIN),
    look("boolean", 134, PLAIN),
    look("constant.builtin", 134, Effects::ITALIC),
    look("function", 63, PLAIN),
    look("function.macro", 63, Effects::BOLD),
    look("keyword.directive", 162, Effects::BOLD),
    look("label", 136, PLAIN),
    look("tag", 30, PLAIN),
    look("tag.attribute", 32, Effects::ITALIC),
    look("tag.delimiter", 66, PLAIN),
    look("comment", 244, Effects::ITALIC),
    look("punctuation", 66, PLAIN),
];

impl Look {
    /// The look in a terminal.
    pub fn style(&self) -> Style {
        Style::new().fg_color(Some(Ansi256Color(self.colour).into())).effects(self.effects)
    }

    /// The colour as red, green and blue.
    pub fn rgb(&self) -> [u8; 3] {
        match self.colour {
            grey @ 232.. => [8 + 10 * (grey - 232); 3],
            cube => [36, 6, 1]
                .map(|place| [0, 95, 135, 175, 215, 255][usize::from((cube - 16) / place % 6)]),
        }
    }

    pub(super) fn class(&self) -> String {
        self.capture.replace('.', "-")
    }

    pub(super) fn css(&self) -> String {
        let [red, green, blue] = self.rgb();
        let bold = if self.effects.contains(Effects::BOLD) { " font-weight: bold;" } else { "" };
        let italic =
            if self.effects.contains(Effects::ITALIC) { " font-style: italic;" } else { "" };
        format!(".{} {{ color: #{red:02x}{green:02x}{blue:02x};{bold}{italic} }}", self.class())
    }
}
