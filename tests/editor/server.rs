//! One rust-analyzer for all the tests, with this checkout and a small workspace open.

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{env, fs, thread};

pub const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");
/// How long a server that hangs is waited for.
const PATIENCE: Duration = Duration::from_secs(600);

pub struct Server {
    /// It ends when its input is closed, as this process ends.
    process: Child,
    input: ChildStdin,
    output: Receiver<Message>,
    last_id: i32,
    versions: BTreeMap<PathBuf, u32>,
}

/// The root of a crate in the small workspace.
pub fn crate_root(name: &str) -> PathBuf {
    workspace().join(name).join("src/lib.rs")
}

fn workspace() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor")
}

fn write_workspace() {
    let facade = format!("extend-syntax = {{ path = {CHECKOUT:?} }}");
    let neighbours = "upstream = { path = \"../upstream\" }\nreal = { path = \"../real\" }";
    let procedural =
        facade.replace(" }", ", features = [\"proc-macros\"] }\n[lib]\nproc-macro = true");
    let crates = [
        ("real", procedural, include_str!("crates/real.rs")),
        ("upstream", facade.clone(), include_str!("crates/upstream.rs")),
        ("scratch", format!("{facade}\n{neighbours}"), ""),
    ];
    for (name, rest, source) in &crates {
        fs::create_dir_all(crate_root(name).parent().unwrap()).unwrap();
        fs::write(crate_root(name), source).unwrap();
        let manifest =
            format!("[package]\nname = {name:?}\nedition = \"2024\"\n[dependencies]\n{rest}\n");
        fs::write(workspace().join(name).join("Cargo.toml"), manifest).unwrap();
    }
    let members = crates.map(|(name, ..)| name);
    let manifest = format!("[workspace]\nresolver = \"3\"\nmembers = {members:?}\n");
    fs::write(workspace().join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(CHECKOUT).join("Cargo.lock"), workspace().join("Cargo.lock")).unwrap();
}

pub fn uri(path: &Path) -> String {
    format!("file://{}", path.display())
}

impl Server {
    pub fn shared() -> MutexGuard<'static, Server> {
        static SERVER: LazyLock<Mutex<Server>> = LazyLock::new(|| Mutex::new(Server::start()));
        SERVER.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn start() -> Self {
        write_workspace();
        let program = env::var_os("RUST_ANALYZER").expect("run these tests with .ci/editor");
        let mut command = Command::new(program);
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        command.stderr(fs::File::create(workspace().join("server.log")).unwrap());
        let mut process = command.spawn().unwrap();
        let (input, mut stdout) =
            (process.stdin.take().unwrap(), BufReader::new(process.stdout.take().unwrap()));
        let (sender, output) = channel();
        thread::spawn(move || {
            while let Ok(Some(message)) = Message::read(&mut stdout) {
                let _ = sender.send(message);
            }
        });
        let mut server = Server { process, input, output, last_id: 0, versions: BTreeMap::new() };
        server.initialize();
        server
    }

    fn initialize(&mut self) {
        let sysroot = Command::new("rustc").args(["--print", "sysroot"]).output().unwrap().stdout;
        let sysroot = PathBuf::from(String::from_utf8(sysroot).unwrap().trim());
        let start = json!({
            "processId": std::process::id(),
            "rootUri": uri(&workspace()),
            "capabilities": {
                "general": { "positionEncodings": ["utf-8"] },
                "experimental": { "serverStatusNotification": true },
                "workspace": { "workspaceEdit": { "documentChanges": true } },
                "textDocument": { "diagnostic": {}, "definition": { "linkSupport": true } },
            },
            "initializationOptions": {
                "linkedProjects": [workspace().join("Cargo.toml"), Path::new(CHECKOUT).join("Cargo.toml")],
                "checkOnSave": false,
                "cachePriming": { "enable": false },
                "procMacro": { "server": sysroot.join("libexec/rust-analyzer-proc-macro-srv") },
                "cargo": { "sysrootSrc": env::var("RUST_SRC_PATH").ok() },
            },
        });
        self.request("initialize", start);
        self.notify("initialized", json!({}));
        loop {
            if let Message::Notification(status) = self.receive()
                && status.params["quiescent"] == true
            {
                return assert_ne!(status.params["health"], "error", "{}", status.params);
            }
        }
    }

    fn receive(&mut self) -> Message {
        let message = self.output.recv_timeout(PATIENCE).unwrap_or_else(|error| {
            panic!(
                "{error}: the server is {:?}, and its log in {:?}",
                self.process.try_wait(),
                workspace()
            )
        });
        if let Message::Request(request) = &message {
            self.send(Response::new_ok(request.id.clone(), ()).into());
        }
        message
    }

    fn send(&mut self, message: Message) {
        message.write(&mut self.input).unwrap();
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.to_owned(), params).into());
    }

    /// Asks again for as long as an edit cancels the request.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let cancelled =
            [ErrorCode::RequestCanceled, ErrorCode::ContentModified, ErrorCode::ServerCancelled];
        loop {
            self.last_id += 1;
            self.send(Request::new(self.last_id.into(), method.to_owned(), &params).into());
            let response = loop {
                if let Message::Response(response) = self.receive() {
                    break serde_json::to_value(response).unwrap();
                }
            };
            let error = &response["error"];
            if error.is_null() {
                return response["result"].clone();
            }
            assert!(
                cancelled.iter().any(|&code| error["code"] == code as i32),
                "{method}: {error}"
            );
            thread::sleep(Duration::from_millis(20));
        }
    }

    pub fn edit(&mut self, path: &Path, text: &str) {
        let version = self.versions.entry(path.to_owned()).or_default();
        *version += 1;
        let document =
            json!({ "uri": uri(path), "version": version, "languageId": "rust", "text": text });
        let method = if *version == 1 { "textDocument/didOpen" } else { "textDocument/didChange" };
        self.notify(
            method,
            json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
        );
    }
}
