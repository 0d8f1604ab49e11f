//! Just enough of the language server protocol to ask rust-analyzer about one file.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

/// The server is still loading, and the request is to be made again.
const CONTENT_MODIFIED: i64 = -32801;

pub struct Editor {
    server: Child,
    replies: BufReader<ChildStdout>,
    file: String,
    count: u32,
}

impl Editor {
    /// Opens `src/main.rs` of the package in `folder`.
    pub fn open(folder: &Path, target: &Path) -> Self {
        let mut server = Command::new(std::env::var_os("RUST_ANALYZER").unwrap_or("rust-analyzer".into()))
            .env("CARGO_TARGET_DIR", target)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("rust-analyzer should start");
        let (replies, root) = (BufReader::new(server.stdout.take().unwrap()), format!("file://{}", folder.display()));
        let mut editor = Self { server, replies, file: format!("{root}/src/main.rs"), count: 0 };
        let capabilities = json!({ "experimental": { "serverStatusNotification": true } });
        let options = json!({ "checkOnSave": false, "cachePriming": { "enable": false } });
        editor.ask(
            "initialize",
            &json!({ "rootUri": root, "capabilities": capabilities, "initializationOptions": options }),
        );
        editor.send(json!({ "method": "initialized", "params": {} }));
        while editor.receive()["params"]["quiescent"] != true {}
        let document = json!({ "uri": editor.file, "languageId": "rust", "version": 0, "text": "" });
        editor.send(json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }));
        editor
    }

    /// Makes `text` the file's content, and makes a request about the place of its `¦`.
    pub fn request(&mut self, request: &str, text: &str) -> Value {
        let before: Vec<_> = text.split('¦').next().unwrap().split('\n').collect();
        let position = json!({ "line": before.len() - 1, "character": before.last().unwrap().len() });
        let document = json!({ "uri": self.file, "version": self.count });
        let change = json!({ "textDocument": document, "contentChanges": [{ "text": text.replace('¦', "") }] });
        self.send(json!({ "method": "textDocument/didChange", "params": change }));
        let params = json!({ "textDocument": { "uri": self.file }, "position": position, "newName": "renamed" });
        self.ask(&format!("textDocument/{request}"), &params)
    }

    fn ask(&mut self, method: &str, params: &Value) -> Value {
        loop {
            self.count += 1;
            let id = self.count;
            self.send(json!({ "id": id, "method": method, "params": params }));
            let mut messages = std::iter::repeat_with(|| self.receive());
            let mut reply = messages.find(|message| message["id"] == id && message["method"].is_null()).unwrap();
            if reply["error"]["code"] != CONTENT_MODIFIED {
                return reply["result"].take();
            }
        }
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let body = message.to_string();
        write!(self.server.stdin.as_ref().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.replies.read_line(&mut header).unwrap(), 0, "rust-analyzer has stopped");
        }
        let mut body = vec![0; header.trim().trim_start_matches("Content-Length: ").parse().unwrap()];
        self.replies.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}
