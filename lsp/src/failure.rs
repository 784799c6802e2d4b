//! The error of a request or a notification.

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
