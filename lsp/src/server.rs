//! The loop that takes messages in their order, and publishes diagnostics in between.

use std::{
    collections::VecDeque,
    io::{self, BufReader, Read, Write},
    panic::{self, AssertUnwindSafe},
    path::Path,
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    thread,
    time::Duration,
};

use humanconf_core::check::ProjectChoice;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::{
    MessageType, ShowMessageParams,
    notification::{
        Cancel, DidChangeTextDocument, Exit, Notification as _, PublishDiagnostics, ShowMessage,
    },
    request::{Initialize, Request as _, Shutdown},
};
use serde_json::{Value, json};

use crate::{
    diagnostics,
    failure::Failure,
    notifications, requests,
    state::State,
    transport::{self, Malformed},
};

/// How a server came to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The client shut it down, or went away.
    Orderly,
    /// The client said `exit` without `shutdown`, for which the protocol asks exit code 1.
    Abrupt,
}

/// So long without a message is a pause in typing.
const PAUSE: Duration = Duration::from_millis(500);

type Incoming = Result<Message, Malformed>;

struct Server<W> {
    inbox: Receiver<Incoming>,
    /// What has arrived, and shows which work is superseded or cancelled.
    queue: VecDeque<Incoming>,
    output: W,
    /// There is one from `initialize` on.
    state: Option<State>,
    project: ProjectChoice,
    is_shut_down: bool,
}

/// Serves one client until it says `exit`, closes the input, or dies.
///
/// The work is done on the calling thread, which should have a stack of
/// [`STACK_SIZE`](humanconf_core::STACK_SIZE).
pub fn serve(input: impl Read + Send + 'static, output: impl Write) -> io::Result<Ending> {
    serve_with(input, output, ProjectChoice::Nearest)
}

/// Serves one client as [`serve`] does, with a choice of project file.
pub fn serve_with(
    input: impl Read + Send + 'static,
    output: impl Write,
    project: ProjectChoice,
) -> io::Result<Ending> {
    let (sender, inbox) = mpsc::channel();
    thread::spawn(move || {
        let mut input = BufReader::new(input);
        while let Some(incoming) = transport::read(&mut input)
            && sender.send(incoming).is_ok()
        {}
    });
    let mut server =
        Server { inbox, queue: VecDeque::new(), output, state: None, project, is_shut_down: false };
    while let Some(incoming) = server.next()? {
        match incoming {
            Err(malformed) => malformed.answer(&mut server.output)?,
            Ok(Message::Request(request)) => server.answer(request)?,
            Ok(Message::Notification(it)) if it.method == Exit::METHOD => {
                return Ok(if server.is_shut_down { Ending::Orderly } else { Ending::Abrupt });
            }
            Ok(Message::Notification(notification)) => server.note(notification)?,
            Ok(Message::Response(_)) => {}
        }
    }
    Ok(Ending::Orderly)
}

impl<W: Write> Server<W> {
    fn next(&mut self) -> io::Result<Option<Incoming>> {
        self.publish()?;
        while self.queue.is_empty() {
            match self.inbox.recv_timeout(PAUSE) {
                Ok(incoming) => return Ok(Some(incoming)),
                Err(RecvTimeoutError::Timeout) if self.has_client() => {
                    self.state.iter_mut().for_each(State::settle);
                    self.publish()?;
                }
                Err(_) => return Ok(None),
            }
        }
        Ok(self.queue.pop_front())
    }

    fn has_client(&self) -> bool {
        self.state.as_ref().and_then(|it| it.client_process.as_deref()).is_none_or(Path::exists)
    }

    /// Whether a notification is waiting that has this value among its parameters.
    fn awaits(&mut self, method: &str, pointer: &str, value: &Value) -> bool {
        self.queue.extend(self.inbox.try_iter());
        self.queue.iter().any(|it| {
            matches!(it, Ok(Message::Notification(it)) if it.method == method && it.params.pointer(pointer) == Some(value))
        })
    }

    /// Brings diagnostics up to date, but for those of a version that is already superseded.
    fn publish(&mut self) -> io::Result<()> {
        let stale = self.state.as_ref().filter(|_| !self.is_shut_down).map(|it| it.stale.clone());
        for uri in stale.unwrap_or_default() {
            let is_superseded = |server: &mut Self| {
                server.awaits(DidChangeTextDocument::METHOD, "/textDocument/uri", &json!(uri))
            };
            if is_superseded(self) {
                continue;
            }
            let Some(state) = &mut self.state else { break };
            state.stale.remove(&uri);
            if let Ok(Some(params)) = guarded(|| Ok(diagnostics::of(state, &uri)))
                && !is_superseded(self)
            {
                self.notify(PublishDiagnostics::METHOD, params)?;
            }
        }
        Ok(())
    }

    fn answer(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let is_cancelled = self.awaits(Cancel::METHOD, "/id", &json!(id));
        let refuse = |code, message: &str| Err(Failure { code, message: message.into() });
        let result = match (&mut self.state, &*method) {
            _ if self.is_shut_down => refuse(ErrorCode::InvalidRequest, "the server is shut down"),
            (None, Initialize::METHOD) => {
                requests::initialize(&params, self.project.clone()).map(|(state, result)| {
                    self.state = Some(state);
                    result
                })
            }
            (None, _) => refuse(ErrorCode::ServerNotInitialized, "send `initialize` first"),
            (_, Initialize::METHOD) => {
                refuse(ErrorCode::InvalidRequest, "the server is initialized already")
            }
            (_, Shutdown::METHOD) => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            _ if is_cancelled => refuse(ErrorCode::RequestCanceled, "cancelled"),
            (Some(state), _) => guarded(|| requests::answer(state, &method, params)),
        };
        let response = match result {
            Ok(result) => Response { id, response_result: Ok(result) },
            Err(Failure { code, message }) => Response::new_err(id, code as i32, message),
        };
        Message::from(response).write(&mut self.output)
    }

    fn note(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        let Some(state) = &mut self.state else { return Ok(()) };
        let Err(Failure { message, .. }) = guarded(|| notifications::take(state, &method, params))
        else {
            return Ok(());
        };
        let message = format!("humanconf: {message}");
        self.notify(ShowMessage::METHOD, ShowMessageParams { typ: MessageType::ERROR, message })
    }

    fn notify(&mut self, method: &str, params: impl serde::Serialize) -> io::Result<()> {
        Message::from(Notification::new(method.into(), params)).write(&mut self.output)
    }
}

/// A bug in one piece of work must not end the service of all the other files.
fn guarded<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        Err(Failure {
            code: ErrorCode::InternalError,
            message: "a bug; the server's log has the place".into(),
        })
    })
}
