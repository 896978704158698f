//! The server of `view`, over a socket. tests/outside/test_view.py drives its page in a browser.

use crate::common::{Scratch, json, list, output, text};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

struct Server {
    process: Child,
    folder: Scratch,
    /// Such as `127.0.0.1:8000`.
    host: String,
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

impl Server {
    fn of(name: &str, points: &str) -> Self {
        let folder = Scratch::new();
        folder.write(name, points);
        let mut command = folder.command(&format!("view {name} --no-open"));
        let mut process = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut address = String::new();
        BufReader::new(process.stdout.take().unwrap())
            .read_line(&mut address)
            .unwrap();
        let port = address
            .strip_prefix("http://127.0.0.1:")
            .unwrap()
            .trim_end_matches("/\n");
        Self {
            host: format!("127.0.0.1:{port}"),
            process,
            folder,
        }
    }

    /// The status and all that follows it.
    fn send(&self, head: &str, body: &str) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        write!(stream, "{}\r\n\r\n{body}", head.replace('\n', "\r\n")).unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        (response[9..12].parse().unwrap(), response)
    }

    fn head(&self, path: &str, length: usize) -> String {
        format!(
            "POST {path} HTTP/1.1\nHost: {}\nContent-Length: {length}",
            self.host
        )
    }

    fn post(&self, path: &str, question: Value) -> Result<Value, String> {
        let body = question.to_string();
        let (status, response) = self.send(&self.head(path, body.len()), &body);
        let answer = response.split_once("\r\n\r\n").unwrap().1;
        match status {
            200 => Ok(serde_json::from_str(answer).unwrap()),
            _ => Err(answer.into()),
        }
    }

    fn first_scene(&self) -> Value {
        self.post(
            "/look",
            json!({"step": 0, "aim": {"at": "all"}, "selected": []}),
        )
        .unwrap()
    }

    fn change(&self, scene: &Value, change: Value) -> Result<Value, String> {
        let aim = json!({"at": "same", "camera": scene["camera"]});
        let look = json!({"step": scene["step"], "aim": aim, "selected": [], "change": change, "keep": true});
        self.post("/look", look)
    }

    fn make(&self, scene: &Value, product: &str) -> String {
        let job = json!({"step": scene["step"], "selected": [], "product": product});
        text(&self.post("/make", job).unwrap()["text"]).into()
    }
}

const POINTS: &str = "0 0\n1/3 0\nsqrt(2) 1\n0 1+1e-40\n";

#[test]
fn only_its_own_page_is_answered() {
    let server = Server::of("my.txt", POINTS);
    let host = &server.host;
    let port = host.split_once(':').unwrap().1;
    for (headers, status) in [
        (format!("Host: {host}"), 200),
        (
            format!("Host: localhost:{port}\nOrigin: http://localhost:{port}"),
            200,
        ),
        (format!("Host: example.org:{port}"), 403),
        (format!("Host: localhost.example.org:{port}"), 403),
        ("Host: 127.0.0.1:1".into(), 403),
        (format!("Host: {host}\nOrigin: http://example.org"), 403),
        (format!("Host: {host}\nOrigin: http://127.0.0.1:1"), 403),
        (format!("Host: {host}\nOrigin: null"), 403),
    ] {
        assert_eq!(
            server.send(&format!("GET / HTTP/1.1\n{headers}"), "").0,
            status,
            "{headers}"
        );
    }
    assert_eq!(
        server
            .send(&format!("GET /my.txt HTTP/1.1\nHost: {host}"), "")
            .0,
        404
    );

    let taken = server
        .folder
        .expect(2, &format!("view my.txt --no-open --port {port}"));
    assert!(taken.err.contains("cannot listen on port"));
}

#[test]
fn a_request_over_the_limit_is_refused_and_the_server_goes_on() {
    let server = Server::of("my.txt", POINTS);
    let look = json!({"step": 0, "aim": {"at": "all"}, "selected": []}).to_string();
    for (length, status) in [(65_536, 200), (65_537, 413)] {
        let body = " ".repeat(length - look.len()) + &look;
        assert_eq!(server.send(&server.head("/look", length), &body).0, status);
    }
    assert_eq!(server.send(&server.head("/look", 1 << 40), "").0, 413);

    let chunked = format!(
        "POST /look HTTP/1.1\nHost: {}\nTransfer-Encoding: chunked",
        server.host
    );
    let chunks = format!("10001\r\n{}\r\n0\r\n\r\n", " ".repeat(0x10001));
    assert_eq!(server.send(&chunked, &chunks).0, 413);
    assert_eq!(server.send(&server.head("/look", 1), "{").0, 400);
    assert_eq!(list(&server.first_scene()["ids"]).len(), 4);
}

#[test]
fn an_edit_changes_one_point_and_never_the_file() {
    let server = Server::of("my.txt", POINTS);
    let start = server.first_scene();
    let moved = json!({"kind": "drop", "id": "1", "place": [-0.9, -0.3], "grain": 0.004});
    let typed = json!({"kind": "type", "x": "sqrt(3)/2", "y": "-1/7"});
    let scene = server.change(&start, moved).unwrap();
    let scene = server.change(&scene, typed).unwrap();
    let scene = server
        .change(&scene, json!({"kind": "delete", "id": "2"}))
        .unwrap();
    assert_eq!(scene["ids"], json!(["1", "3", "4", "5"]));

    let file = server.make(&scene, "points");
    let rows = Vec::from_iter(file.lines().skip(3));
    let tiny = format!("0 1.{}1", "0".repeat(39));
    assert_eq!(rows, ["-0.193 0.2", "sqrt(2) 1", &tiny, "sqrt(3)/2 -1/7"]);
    assert_eq!(
        scene["worst"]["ratio"],
        json("ratio -", &file)["ratio"]["decimal"]
    );
    assert_eq!(server.first_scene(), start);
    assert_eq!(server.folder.read("my.txt"), POINTS);
    assert_eq!(server.folder.names(), ["my.txt"]);
}

#[test]
fn a_change_that_cannot_be_made_says_why() {
    let server = Server::of("my.txt", POINTS);
    let start = server.first_scene();
    for (change, cause) in [
        (
            json!({"kind": "type", "id": "1", "x": "1/3", "y": "0"}),
            "another point is exactly there",
        ),
        (
            json!({"kind": "type", "x": "0", "y": "pi"}),
            "y: a coordinate must be algebraic",
        ),
        (
            json!({"kind": "type", "x": "1/0", "y": "0"}),
            "x: division by zero",
        ),
        (
            json!({"kind": "delete", "id": "9"}),
            "there is no vertex `9`",
        ),
        (
            json!({"kind": "drop", "place": [0, 0], "grain": 0}),
            "a grain must be positive",
        ),
        (
            json!({"kind": "graph", "cones": 2, "yao": false, "cgal": false}),
            "from 3 to 256",
        ),
    ] {
        let refusal = server.change(&start, change).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
    let unknown = json!({"step": 7, "aim": {"at": "all"}, "selected": []});
    assert!(
        server
            .post("/look", unknown)
            .unwrap_err()
            .contains("reload the page")
    );
}

#[test]
fn a_camera_resolves_points_that_floats_cannot_tell_apart() {
    let server = Server::of("my.txt", "0 0\nsqrt(2) 1\nsqrt(2)+3e-90 1+4e-90\n");
    let look = json!({"step": 0, "aim": {"at": "selection"}, "selected": ["2"]});
    let scene = server.post("/look", look).unwrap();
    let gap = |axis: usize| {
        let [from, to] = [1, 2].map(|point: usize| scene["places"][point][axis].as_f64().unwrap());
        to - from
    };
    assert!((1.0..2.0).contains(&gap(1)));
    assert_eq!((gap(0) / gap(1) * 1e9).round(), 0.75e9);
}

#[test]
fn names_and_the_graph_survive_a_download() {
    let names = ["<i>a, b", "say \"#1\"", "=1+1"];
    let server = Server::of(
        "a&b.csv",
        "name,x,y\n\"<i>a, b\",0,0\n\"say \"\"#1\"\"\",2,0\n=1+1,1,1/3\n",
    );
    let page = server
        .send(&format!("GET / HTTP/1.1\nHost: {}", server.host), "")
        .1;
    assert!(page.contains("a&amp;b.csv") && page.contains("default-src 'self'"));

    let change = json!({"kind": "graph", "cones": 7, "yao": true, "cgal": false});
    let scene = server.change(&server.first_scene(), change).unwrap();
    let file = server.make(&scene, "points");
    let graph = json("graph -", &file);
    assert_eq!(
        Vec::from_iter(
            list(&graph["points"])
                .iter()
                .map(|point| text(&point["name"]))
        ),
        names
    );
    assert!(output("check -", &file).contains("the Y7-graph of these 3 points"));
    assert!(
        server
            .make(&scene, "verdict")
            .starts_with("holds: the Y7-graph of these 3 points")
    );
}
