//! The loop that takes messages in their order, and keeps the worker busy in between.

use std::{
    collections::VecDeque,
    io::{self, BufReader, Read, Write},
    path::Path,
    sync::{
        Arc,
        mpsc::{self, Receiver, Sender},
    },
    thread,
    time::{Duration, Instant},
};

use humanconf_core::check::ProjectChoice;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use crate::{
    failure::{Failure, guarded},
    files::OpenFiles,
    notifications::{self, DID_CHANGE},
    requests,
    state::State,
    transport::{self, Malformed},
    worker::{self, Done, Job},
};

/// How a server came to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The client shut it down, or went away.
    Orderly,
    /// The client said `exit` without `shutdown`, for which the protocol asks exit code 1.
    Abrupt,
}

/// How often the server makes sure that its client is alive.
const HEARTBEAT: Duration = Duration::from_millis(500);
/// How long the diagnostics of the last edits may delay the server's end.
const LAST_WORK: Duration = Duration::from_secs(2);

enum Event {
    Message(Message),
    Malformed(Malformed),
    Done(Done),
    EndOfInput,
}

struct Server<W> {
    inbox: Receiver<Event>,
    /// What has arrived, and shows which work is superseded or cancelled.
    queue: VecDeque<Event>,
    output: W,
    worker: Sender<Job>,
    files: Arc<OpenFiles>,
    /// There is one from `initialize` on.
    state: Option<State>,
    project: ProjectChoice,
    is_shut_down: bool,
}

/// Serves one client until it says `exit`, closes the input, or dies.
///
/// Requests are answered on the calling thread, which should have a stack of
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
    let (files, reporter) = (Arc::<OpenFiles>::default(), sender.clone());
    let report = move |done| drop(reporter.send(Event::Done(done)));
    let worker = worker::start(files.clone(), project.clone(), report)?;
    thread::spawn(move || {
        let mut input = BufReader::new(input);
        let messages = std::iter::from_fn(|| transport::read(&mut input));
        let events = messages.map(|it| it.map_or_else(Event::Malformed, Event::Message));
        events.chain([Event::EndOfInput]).all(|it| sender.send(it).is_ok());
    });
    let (queue, state, is_shut_down) = Default::default();
    Server { inbox, queue, output, worker, files, state, project, is_shut_down }.run()
}

impl<W: Write> Server<W> {
    fn run(mut self) -> io::Result<Ending> {
        loop {
            match self.next()? {
                Event::Message(Message::Request(request)) => self.answer(request)?,
                Event::Message(Message::Notification(it)) if it.method == "exit" => {
                    return Ok(if self.is_shut_down { Ending::Orderly } else { Ending::Abrupt });
                }
                Event::Message(Message::Notification(it)) => self.note(it),
                Event::Message(Message::Response(response)) => {
                    if let Some(state) = &mut self.state
                        && state.workspace.receive(response)
                    {
                        state.schedule.release();
                        state.update_settings();
                    }
                }
                Event::Malformed(malformed) => malformed.answer(&mut self.output)?,
                Event::Done(done) => self.finish(done),
                Event::EndOfInput => {
                    // The client may have closed its other end too.
                    drop(self.finish_work());
                    return Ok(Ending::Orderly);
                }
            }
        }
    }

    fn serving(&mut self) -> Option<&mut State> {
        self.state.as_mut().filter(|_| !self.is_shut_down)
    }

    fn next(&mut self) -> io::Result<Event> {
        loop {
            // No check is started of a text that is about to change.
            if !self.awaits(DID_CHANGE, |_| true) {
                self.dispatch();
            }
            self.flush()?;
            let due = self.serving().and_then(|it| it.schedule.due());
            let wait = due.map_or(HEARTBEAT, |it| it.saturating_duration_since(Instant::now()));
            let arrival = || self.inbox.recv_timeout(wait.min(HEARTBEAT)).ok();
            if let Some(event) = self.queue.pop_front().or_else(arrival) {
                return Ok(event);
            }
            let process = self.state.as_ref().and_then(|it| it.client_process.as_deref());
            if !process.is_none_or(Path::exists) {
                return Ok(Event::EndOfInput);
            }
        }
    }

    fn dispatch(&mut self) {
        if let Some(job) = self.serving().and_then(State::next_job) {
            drop(self.worker.send(job));
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        let mut messages = self.state.iter_mut().flat_map(|it| it.outbox.messages.drain(..));
        messages.try_for_each(|it| it.write(&mut self.output))
    }

    /// Publishes the diagnostics of the last edits, for a client that has sent all its messages at once.
    fn finish_work(&mut self) -> io::Result<()> {
        let end = Instant::now() + LAST_WORK;
        self.serving().into_iter().for_each(|it| it.schedule.release());
        while self.serving().is_some_and(|it| it.schedule.is_urgent()) {
            self.dispatch();
            let waiting = self.queue.iter().position(|it| matches!(it, Event::Done(_)));
            let arrival =
                || self.inbox.recv_timeout(end.checked_duration_since(Instant::now())?).ok();
            match waiting.and_then(|it| self.queue.remove(it)).or_else(arrival) {
                Some(Event::Done(done)) => self.finish(done),
                Some(other) => self.queue.push_back(other),
                None => break,
            }
        }
        self.flush()
    }

    fn finish(&mut self, done: Done) {
        if let Some(state) = self.serving() {
            state.finish(done);
        }
    }

    /// Whether a notification with such parameters is waiting.
    fn awaits(&mut self, method: &str, is_it: impl Fn(&Value) -> bool) -> bool {
        self.queue.extend(self.inbox.try_iter());
        self.queue.iter().any(|it| {
            matches!(it, Event::Message(Message::Notification(it)) if it.method == method && is_it(&it.params))
        })
    }

    fn answer(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let is_cancelled = self.awaits("$/cancelRequest", |it| it["id"] == json!(id));
        let is_superseded = requests::is_repeated_after_edits(&method)
            && self.awaits(DID_CHANGE, |it| {
                it["textDocument"]["uri"] == params["textDocument"]["uri"]
            });
        let refuse = |code, message: &str| Err(Failure { code, message: message.into() });
        let result = match (&mut self.state, &*method) {
            _ if self.is_shut_down => refuse(ErrorCode::InvalidRequest, "the server is shut down"),
            (None, "initialize") => {
                let state = State::new(&params, self.files.clone(), self.project.clone());
                Ok(requests::initialize(&self.state.insert(state).client))
            }
            (None, _) => refuse(ErrorCode::ServerNotInitialized, "send `initialize` first"),
            (_, "initialize") => {
                refuse(ErrorCode::InvalidRequest, "the server is initialized already")
            }
            (_, "shutdown") => {
                self.finish_work()?;
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            _ if is_cancelled => refuse(ErrorCode::RequestCanceled, "cancelled"),
            _ if is_superseded => refuse(ErrorCode::ContentModified, "the file has changed"),
            (Some(state), _) => guarded(|| requests::answer(state, &method, params)),
        };
        let response = match result {
            Ok(result) => Response { id, response_result: Ok(result) },
            Err(Failure { code, message }) => Response::new_err(id, code as i32, message),
        };
        Message::from(response).write(&mut self.output)
    }

    fn note(&mut self, Notification { method, params }: Notification) {
        if let Some(state) = self.serving()
            && let Err(failure) = guarded(|| notifications::take(state, &method, params))
        {
            state.outbox.show_error(&failure.message);
        }
    }
}
