//! From a file's bytes to its text, and back.

use std::{
    fmt,
    fs::File,
    io::{self, Read},
    path::Path,
};

use crate::text::Locator;

/// The size in bytes of the largest file that is read.
pub const MAX_SIZE: usize = 64 << 20;

/// A file's text, with the encoding that it had.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    text: String,
    encoding: Encoding,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Encoding {
    Utf8,
    Utf16Be,
    Utf16Le,
}

/// Why a file has no [`Source`]. Each message also says what to do.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The file could not be opened or read.
    Io(#[from] io::Error),
    /// The file is larger than [`MAX_SIZE`].
    TooLarge,
    /// The file is not text.
    Binary {
        /// The line of the first NUL.
        line: usize,
    },
    /// The file is in UTF-32, in broken UTF-16, or in UTF-16 without a byte-order mark.
    WideEncoding(&'static str),
    /// The file is text, but not UTF-8.
    NotUtf8 {
        /// The line of the first invalid byte.
        line: usize,
        /// The first byte that is not valid.
        byte: u8,
        /// The whole file, which can still be highlighted.
        bytes: Vec<u8>,
    },
}

impl ReadError {
    /// What is wrong, and what to do about it.
    pub(crate) fn parts(&self) -> (String, Option<&'static str>) {
        let (cause, help) = match self {
            Self::Io(error) => match error.kind() {
                io::ErrorKind::NotFound => ("no such file or folder".into(), "check the path"),
                io::ErrorKind::IsADirectory => ("a folder".into(), "name a file inside it"),
                io::ErrorKind::PermissionDenied => {
                    ("permission denied".into(), "check who may read it")
                }
                io::ErrorKind::InvalidFilename if cfg!(windows) => (
                    "not a valid name for a file".into(),
                    "wildcards are not expanded on Windows, so name the folder instead",
                ),
                // `ERROR_SHARING_VIOLATION`
                _ if cfg!(windows) && error.raw_os_error() == Some(32) => {
                    ("another program has it open".into(), "close it there, and try again")
                }
                _ if error.get_ref().is_some_and(|it| it.is::<NotRegular>()) => {
                    (error.to_string(), "only regular files are read")
                }
                _ => return (error.to_string(), None),
            },
            Self::TooLarge => (
                format!("larger than the limit of {} MiB", MAX_SIZE >> 20),
                "split it into smaller files",
            ),
            Self::Binary { line } => {
                (format!("a binary file (line {line} has a NUL byte)"), "give a text file in UTF-8")
            }
            Self::WideEncoding(name) => (format!("looks like {name}"), "save it as UTF-8"),
            Self::NotUtf8 { line, byte, .. } => (
                format!("line {line} is not valid UTF-8 (byte 0x{byte:02X})"),
                "the file is probably in a legacy code page such as Windows-1252, so save it as UTF-8",
            ),
        };
        (cause, Some(help))
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.parts() {
            (cause, Some(help)) => write!(f, "{cause}; {help}"),
            (cause, None) => f.write_str(&cause),
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("a pipe or a device")]
struct NotRegular;

impl Source {
    /// Reads a file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        // Windows reports a folder as a file that may not be read.
        let file = File::open(&path).map_err(|error| match path.as_ref().is_dir() {
            true => io::ErrorKind::IsADirectory.into(),
            false => error,
        })?;
        if file.metadata()?.len() > MAX_SIZE as u64 {
            return Err(ReadError::TooLarge);
        }
        Self::read(file)
    }

    /// Reads a file that another one names, and that so may be a pipe or a device.
    pub(crate) fn open_regular(path: &Path) -> Result<Self, ReadError> {
        let kind = path.metadata()?.file_type();
        if !kind.is_file() && !kind.is_dir() {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, NotRegular).into());
        }
        Self::open(path)
    }

    /// Reads a stream, but never much more of it than [`MAX_SIZE`].
    pub fn read(reader: impl Read) -> Result<Self, ReadError> {
        let mut bytes = Vec::new();
        reader.take(MAX_SIZE as u64 + 1).read_to_end(&mut bytes)?;
        Self::from_bytes(bytes)
    }

    /// Decodes UTF-8, or UTF-16 with a byte-order mark.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, ReadError> {
        if bytes.len() > MAX_SIZE {
            return Err(ReadError::TooLarge);
        }
        if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
            return Err(ReadError::WideEncoding("UTF-32"));
        }
        let (encoding, bytes) = match &bytes[..] {
            [0xFE, 0xFF, rest @ ..] => (Encoding::Utf16Be, from_utf16(rest, u16::from_be_bytes)?),
            [0xFF, 0xFE, rest @ ..] => (Encoding::Utf16Le, from_utf16(rest, u16::from_le_bytes)?),
            _ => (Encoding::Utf8, bytes),
        };

        let line_of = |bytes: &[u8], offset: usize| {
            let before = String::from_utf8_lossy(&bytes[..offset]);
            Locator::new(&before).locate(before.len()).line
        };
        if let Some(offset) = memchr::memchr(0, &bytes) {
            return Err(if looks_like_utf16(&bytes) {
                ReadError::WideEncoding("UTF-16 without a byte-order mark")
            } else {
                ReadError::Binary { line: line_of(&bytes, offset) }
            });
        }
        String::from_utf8(bytes).map(|text| Self { text, encoding }).map_err(|error| {
            let offset = error.utf8_error().valid_up_to();
            let bytes = error.into_bytes();
            ReadError::NotUtf8 { line: line_of(&bytes, offset), byte: bytes[offset], bytes }
        })
    }

    /// The text. A UTF-8 file keeps its byte-order mark, so that offsets are the file's own.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text in the encoding that it was read in.
    pub fn to_bytes(&self) -> Vec<u8> {
        if self.encoding == Encoding::Utf8 {
            return self.text.clone().into_bytes();
        }
        let to_bytes =
            if self.encoding == Encoding::Utf16Be { u16::to_be_bytes } else { u16::to_le_bytes };
        [0xFEFF].into_iter().chain(self.text.encode_utf16()).flat_map(to_bytes).collect()
    }

    pub(crate) fn is_utf8(&self) -> bool {
        self.encoding == Encoding::Utf8
    }

    pub(crate) fn with_text(&self, text: String) -> Self {
        Self { text, encoding: self.encoding }
    }
}

/// Whether the file starts with ASCII that has a NUL beside each character.
fn looks_like_utf16(bytes: &[u8]) -> bool {
    let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let units = || bytes.chunks_exact(2).take(4);
    units().all(|unit| is_text(unit[0]) && unit[1] == 0) && bytes.len() >= 4
        || units().all(|unit| unit[0] == 0 && is_text(unit[1])) && bytes.len() >= 4
}

impl From<String> for Source {
    fn from(text: String) -> Self {
        Self { text, encoding: Encoding::Utf8 }
    }
}

impl From<&str> for Source {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

/// Turns UTF-16 into UTF-8.
fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Vec<u8>, ReadError> {
    let (pairs, odd) = bytes.as_chunks();
    let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>();
    let text = text.ok().filter(|_| odd.is_empty()).map(String::into_bytes);
    text.ok_or(ReadError::WideEncoding("UTF-16 that is cut short or damaged"))
}
