//! Messages from a stream of bytes.
//!
//! The protocol library's own reader gives up at the first malformed message, and allocates
//! whatever a header claims.

use std::io::{self, BufRead, Read, Write};

use humanconf_core::MAX_SIZE;
use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

/// Room for a file at the limit with its escapes, so that one past the limit can be told so.
const MAX_MESSAGE: u64 = 4 * MAX_SIZE as u64;

/// What was sent in place of a message.
pub struct Malformed {
    id: Value,
    code: ErrorCode,
    reason: String,
}

impl Malformed {
    fn new(code: ErrorCode, reason: impl ToString) -> Self {
        Self { id: Value::Null, code, reason: reason.to_string() }
    }

    /// The library has no response without an id.
    pub fn answer(&self, out: &mut impl Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.reason });
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        write!(out, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        out.flush()
    }
}

/// The next message, or `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let Some(length) = read_headers(input)? else {
        return Some(Err(Malformed::new(
            ErrorCode::ParseError,
            "a message has no valid Content-Length",
        )));
    };
    let mut body = Vec::new();
    if length > MAX_MESSAGE {
        io::copy(&mut input.take(length), &mut io::sink()).ok()?;
        return Some(Err(Malformed::new(ErrorCode::InvalidRequest, "a message is too long")));
    }
    input.take(length).read_to_end(&mut body).ok().filter(|&read| read as u64 == length)?;
    Some(decode(&body))
}

/// The length that the headers give, if any. One is found even behind the rest of a broken message.
fn read_headers(input: &mut impl BufRead) -> Option<Option<u64>> {
    const LONGEST_LINE: u64 = 1 << 20;
    let (mut length, mut has_any) = (None, false);
    loop {
        let mut line = Vec::new();
        input.take(LONGEST_LINE).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        if line.is_empty() && has_any {
            return Some(length);
        }
        has_any |= !line.is_empty();
        length =
            line.rsplit_once("content-length:").map_or(length, |(_, it)| it.trim().parse().ok());
    }
}

fn decode(body: &[u8]) -> Result<Message, Malformed> {
    let json: Value = serde_json::from_slice(body)
        .map_err(|error| Malformed::new(ErrorCode::ParseError, error))?;
    let id = json.get("id").filter(|it| it.is_string() || it.is_number()).cloned();
    let message = match (&id, json.get("method")) {
        (Some(_), Some(_)) => serde_json::from_value(json).map(Message::Request),
        (None, _) => serde_json::from_value(json).map(Message::Notification),
        (Some(_), None) => serde_json::from_value(json).map(Message::Response),
    };
    message.map_err(|error| Malformed {
        id: id.unwrap_or_default(),
        ..Malformed::new(ErrorCode::InvalidRequest, error)
    })
}
