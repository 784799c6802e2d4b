//! Standard output and error, and the exit code.

use std::{
    fmt::Display,
    io::{self, BufWriter, Stdout, Write},
};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use serde::Serialize;

pub const BOLD: Style = Style::new().bold();

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    /// The input has errors, or nothing was found.
    Failed = 1,
    /// Bad usage, an unreadable file, or a limit.
    Refused = 2,
}

/// Why a command ends early.
pub enum Stop {
    Refused(String),
    CannotWrite(io::Error),
}

impl From<String> for Stop {
    fn from(problem: String) -> Self {
        Self::Refused(problem)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::CannotWrite(error)
    }
}

/// Buffered standard output, which also keeps the worst status so far.
pub struct Output {
    stdout: BufWriter<Stdout>,
    has_colour: bool,
    status: Status,
}

impl Output {
    pub fn new(choice: clap::ColorChoice) -> Self {
        match choice {
            clap::ColorChoice::Auto => {}
            clap::ColorChoice::Always => ColorChoice::Always.write_global(),
            clap::ColorChoice::Never => ColorChoice::Never.write_global(),
        }
        // On Windows, opening the stream is what turns ANSI colours on.
        let has_colour = AutoStream::auto(io::stdout()).current_choice() != ColorChoice::Never;
        Self {
            stdout: BufWriter::with_capacity(1 << 16, io::stdout()),
            has_colour,
            status: Status::Fine,
        }
    }

    pub fn has_colour(&self) -> bool {
        self.has_colour
    }

    pub fn status(&self) -> Status {
        self.status
    }

    pub fn worsen(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    /// Writes text that may have colours in it.
    pub fn write_styled(&mut self, text: &str) -> io::Result<()> {
        if self.has_colour {
            self.write_all(text.as_bytes())
        } else {
            anstream::adapter::strip_str(text)
                .try_for_each(|piece| self.write_all(piece.as_bytes()))
        }
    }

    /// Writes to standard error, after all that standard output has been given.
    pub fn tell(&mut self, text: impl Display) {
        // There is nowhere left to report a failure of either.
        let _ = self.stdout.flush();
        let _ = anstream::stderr().write_all(text.to_string().as_bytes());
    }

    pub fn warn(&mut self, message: impl Display) {
        self.tell(line("warning", AnsiColor::Yellow, message));
    }

    pub fn refuse(&mut self, message: impl Display) {
        self.fail(Status::Refused, message);
    }

    pub fn fail(&mut self, status: Status, message: impl Display) {
        self.worsen(status);
        self.tell(line("error", AnsiColor::Red, message));
    }
}

fn line(label: &str, colour: AnsiColor, message: impl Display) -> String {
    let style = colour.on_default().bold();
    format!("{style}{label}{style:#}: {}\n", one_line(&message.to_string()))
}

/// Text from a file or its name, safe to print within a line.
pub fn one_line(text: &str) -> String {
    humanconf::printable(text).replace('\r', "␍").replace('\n', "␊")
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stdout.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.stdout.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stdout.flush()
    }
}

/// A JSON array that is written as its items arrive, one to a line.
#[derive(Default)]
pub struct JsonList {
    length: usize,
}

impl JsonList {
    pub fn item(item: &impl Serialize) -> String {
        serde_json::to_string(item).expect("the items have string keys")
    }

    /// The text that adds an item.
    pub fn push(&mut self, item: &str) -> String {
        self.length += 1;
        format!("{}\n  {item}", if self.length == 1 { "[" } else { "," })
    }

    pub fn finish(self) -> &'static str {
        if self.length == 0 { "[]\n" } else { "\n]\n" }
    }
}
