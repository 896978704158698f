//! Times the answers of `view` to the requests that its page sends during a drag.

use crate::shapes::Shape;
use crate::timing::{THETA5, command, heading, keep};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Stdio;
use std::time::Instant;

const MOVES: usize = 200;

/// The scene, and the milliseconds from connecting to having read it.
fn look(host: &str, question: &Value) -> (Value, f64) {
    let body = question.to_string();
    let head = format!(
        "POST /look HTTP/1.1\r\nHost: {host}\r\nContent-Length: {}",
        body.len()
    );
    let start = Instant::now();
    let mut stream = TcpStream::connect(host).expect("the server listens");
    let mut response = String::new();
    (stream.write_all(format!("{head}\r\n\r\n{body}").as_bytes()))
        .and_then(|()| stream.read_to_string(&mut response))
        .expect("the server answers");
    let time = start.elapsed().as_secs_f64() * 1e3;
    let scene = response
        .split_once("\r\n\r\n")
        .and_then(|(_, json)| serde_json::from_str(json).ok());
    (scene.expect("the answer is a scene"), time)
}

/// Each move takes another point a little way, while the first two are selected.
fn drags(file: &str) -> Vec<f64> {
    let mut server = command(THETA5, &format!("view {file} --no-open"));
    let mut server =
        (server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn()).expect("theta5 starts");
    let printed = BufReader::new(server.stdout.take().expect("it is piped"));
    let address = printed
        .lines()
        .next()
        .and_then(Result::ok)
        .expect("it prints its address");
    let host = address.trim_start_matches("http://").trim_end_matches('/');

    let (start, _) = look(
        host,
        &json!({"step": 0, "aim": {"at": "all"}, "selected": []}),
    );
    let times = (0..MOVES).map(|point| {
        let place =
            [0, 1].map(|axis: usize| start["places"][point][axis].as_f64().map(|x| x + 0.03));
        let question = json!({
            "step": 0,
            "aim": {"at": "same", "camera": start["camera"]},
            "selected": ["1", "2"],
            "change": {"kind": "drop", "id": start["ids"][point], "place": place, "grain": 1e-5},
        });
        look(host, &question).1
    });
    let mut times = Vec::from_iter(times);
    server
        .kill()
        .and_then(|()| server.wait())
        .expect("it can be stopped");
    times.sort_by(f64::total_cmp);
    times
}

pub fn table() {
    heading(&["a drag in `view`", "median", "slowest"]);
    keep("instance record", "record.txt");
    for (name, file) in [
        ("the record", "record.txt".into()),
        ("10^4 uniform points", Shape::Uniform.file(10_000)),
    ] {
        let times = drags(&file);
        println!(
            "| {name} | {:.0} ms | {:.0} ms |",
            times[MOVES / 2],
            times[MOVES - 1]
        );
    }
}
