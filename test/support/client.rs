//! A client of any language server, over its standard input and output.

use std::{
    io::{self, BufReader, PipeReader, PipeWriter, Read, Write},
    path::Path,
    process::{Child, Command, Stdio},
    sync::mpsc::{self, Receiver},
    thread,
    time::Duration,
};

use lsp_server::{Message, Notification, Request, Response};
use serde_json::{Value, json};

pub struct Client {
    /// There is none if the server runs on a thread.
    process: Option<Child>,
    input: Option<Box<dyn Write>>,
    /// Each message as JSON. One that the protocol library cannot read is its complaint, as a string.
    inbox: Receiver<Value>,
    next_id: i32,
    /// What arrived while something else was awaited.
    pub passed: Vec<Value>,
}

pub fn uri(path: &Path) -> String {
    humanconf_core::uri::from_path(path)
}

/// The end of a text, in UTF-16.
pub fn position(text: &str) -> Value {
    let lines = text.replace("\r\n", "\n").replace('\r', "\n");
    json!({ "line": lines.matches('\n').count(), "character": lines.rsplit('\n').next().unwrap().encode_utf16().count() })
}

impl Client {
    pub fn spawn(mut command: Command) -> Self {
        let mut process = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("the server starts");
        let (input, output) =
            process.stdin.take().zip(process.stdout.take()).expect("they are piped");
        Self::connect(Box::new(input), output, Some(process))
    }

    /// Runs a server on a thread of this process.
    pub fn on_thread(serve: impl FnOnce(PipeReader, PipeWriter) + Send + 'static) -> Self {
        let [(requests, input), (output, responses)] =
            [(); 2].map(|()| io::pipe().expect("it opens"));
        thread::spawn(move || serve(requests, responses));
        Self::connect(Box::new(input), output, None)
    }

    fn connect(
        input: Box<dyn Write>,
        output: impl Read + Send + 'static,
        process: Option<Child>,
    ) -> Self {
        let mut output = BufReader::new(output);
        let (sender, inbox) = mpsc::channel();
        thread::spawn(move || {
            let messages = std::iter::from_fn(|| Message::read(&mut output).transpose());
            messages
                .map(|it| it.map_or_else(|error| json!(error.to_string()), |it| json!(it)))
                .try_for_each(|it| sender.send(it))
        });
        Self { input: Some(input), process, inbox, next_id: 0, passed: Vec::new() }
    }

    /// Starts a server and initializes it.
    pub fn start(command: Command, params: Value) -> Self {
        Self::spawn(command).initialized(params)
    }

    pub fn initialized(mut self, params: Value) -> Self {
        self.request("initialize", params).expect("the server initializes");
        self.notify("initialized", json!({}));
        self
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.as_mut().expect("the input is open").write_all(bytes).expect("the server reads");
    }

    fn send(&mut self, message: impl Into<Message>) {
        let mut bytes = Vec::new();
        message.into().write(&mut bytes).expect("memory takes any bytes");
        self.send_bytes(&bytes);
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params));
    }

    /// The result, or the error's code.
    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, i64> {
        self.next_id += 1;
        let id = self.next_id;
        self.send(Request::new(id.into(), method.into(), params));
        let mut response = self.wait_for(|it| it["id"] == id && it["method"].is_null());
        response["error"]["code"].as_i64().map_or(Ok(response["result"].take()), Err)
    }

    pub fn wait_for(&mut self, is_it: impl Fn(&Value) -> bool) -> Value {
        if let Some(index) = self.passed.iter().position(&is_it) {
            return self.passed.remove(index);
        }
        loop {
            let message = self.inbox.recv_timeout(Duration::from_secs(30));
            let message =
                message.unwrap_or_else(|error| panic!("{error}, after {:?}", self.passed.last()));
            if is_it(&message) {
                return message;
            } else if let (Some(_), Ok(id)) =
                (message["method"].as_str(), serde_json::from_value(message["id"].clone()))
            {
                self.send(Response::new_ok(id, ()));
            }
            self.passed.push(message);
        }
    }

    /// Waits for a request of the server, answers it, and gives its parameters.
    pub fn answer(&mut self, method: &str, result: Value) -> Value {
        let mut request = self.wait_for(|it| it["method"] == method);
        let id = serde_json::from_value(request["id"].take()).expect("it is a request");
        self.send(Response::new_ok(id, result));
        request["params"].take()
    }

    pub fn open(&mut self, uri: &str, language: &str, text: &str) {
        let document = json!({ "uri": uri, "languageId": language, "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Replaces what is between two positions, each a line and a character.
    pub fn change(&mut self, uri: &str, version: usize, [start, end]: [[usize; 2]; 2], text: &str) {
        let [start, end] =
            [start, end].map(|[line, character]| json!({ "line": line, "character": character }));
        let change = json!({ "range": { "start": start, "end": end }, "text": text });
        let document = json!({ "uri": uri, "version": version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
    }

    /// The next diagnostics that are published for a version of a file.
    pub fn diagnostics(&mut self, uri: &str, version: usize) -> Vec<Value> {
        let message =
            self.wait_for(|it| it["params"]["uri"] == uri && it["params"]["version"] == version);
        message["params"]["diagnostics"].as_array().cloned().unwrap_or_default()
    }

    /// Closes the server's input, and gives its exit code.
    pub fn hang_up(&mut self) -> Option<i32> {
        self.input = None;
        self.exit_code()
    }

    pub fn process_id(&self) -> u32 {
        self.process.as_ref().map_or(std::process::id(), Child::id)
    }

    /// Waits for the server's process to end.
    pub fn exit_code(&mut self) -> Option<i32> {
        self.process.as_mut()?.wait().ok()?.code()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.process.as_mut().map(|it| it.kill().and_then(|()| it.wait()));
    }
}
