//! Standard output and error, and the exit code.

use std::{
    fmt::Display,
    io::{self, BufWriter, Write},
};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use humanconf::Severity;
use serde::Serialize;

use crate::github;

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
    stdout: BufWriter<Box<dyn Write + Send>>,
    has_colour: bool,
    /// Whether messages are written as annotations for GitHub Actions.
    annotates: bool,
    status: Status,
}

impl Output {
    pub fn new(choice: clap::ColorChoice, annotates: bool) -> Self {
        match choice {
            clap::ColorChoice::Auto => {}
            clap::ColorChoice::Always => ColorChoice::Always.write_global(),
            clap::ColorChoice::Never => ColorChoice::Never.write_global(),
        }
        // On Windows, opening the stream is what turns ANSI colours on.
        let stream = AutoStream::auto(io::stdout());
        let choice = stream.current_choice();
        // An old console of Windows has none, and needs them turned into calls.
        let stdout: Box<dyn Write + Send> = match choice {
            ColorChoice::Always => Box::new(stream),
            _ => Box::new(io::stdout()),
        };
        Self {
            stdout: BufWriter::with_capacity(1 << 16, stdout),
            has_colour: choice != ColorChoice::Never,
            annotates,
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
        self.tell_line(Severity::Warning, AnsiColor::Yellow, &message.to_string());
    }

    pub fn refuse(&mut self, message: impl Display) {
        self.fail(Status::Refused, message);
    }

    pub fn fail(&mut self, status: Status, message: impl Display) {
        self.worsen(status);
        self.tell_line(Severity::Error, AnsiColor::Red, &message.to_string());
    }

    fn tell_line(&mut self, severity: Severity, colour: AnsiColor, message: &str) {
        let style = colour.on_default().bold();
        self.tell(match self.annotates {
            true => github::general(severity, message),
            false => format!("{style}{severity}{style:#}: {}\n", one_line(message)),
        });
    }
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
