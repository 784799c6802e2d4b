//! The error of a request or a notification.

use std::panic::{self, AssertUnwindSafe};

use lsp_server::ErrorCode;

/// Why a message has no effect.
pub struct Failure {
    pub code: ErrorCode,
    pub message: String,
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self::invalid(format_args!("a message is malformed: {error}"))
    }
}

impl Failure {
    pub fn invalid(message: impl ToString) -> Self {
        Self { code: ErrorCode::InvalidParams, message: message.to_string() }
    }
}

/// A bug in one piece of work must not end the service of all the other files.
pub fn guarded<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        Err(Failure {
            code: ErrorCode::InternalError,
            message: "internal error; the server's log has the details".into(),
        })
    })
}
