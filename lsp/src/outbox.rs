//! The messages that the server sends of its own accord.

use lsp_server::{Message, Notification, Request, RequestId};
use serde_json::{Value, json};

#[derive(Default)]
pub struct Outbox {
    pub messages: Vec<Message>,
    requests: i32,
}

impl Outbox {
    pub fn notify(&mut self, method: &str, params: Value) {
        self.messages.push(Notification::new(method.into(), params).into());
    }

    pub fn request(&mut self, method: &str, params: Value) -> RequestId {
        self.requests += 1;
        self.messages.push(Request::new(self.requests.into(), method.into(), params).into());
        self.requests.into()
    }

    pub fn show_error(&mut self, message: &str) {
        const ERROR: u8 = 1;
        let message = format!("humanconf: {message}");
        self.notify("window/showMessage", json!({ "type": ERROR, "message": message }));
    }
}
