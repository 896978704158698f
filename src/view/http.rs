//! The server. It listens on loopback only, and answers only its own page.

use super::requests::Session;
use crate::api::{Graph, within_limits};
use crate::format::escape_xml;
use crate::input::{InputError, limit};
use oxhttp::model::header::{self, HeaderName, HeaderValue};
use oxhttp::model::{Body, Method, Request, Response, StatusCode};
use oxhttp::{ListeningServer, Server};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::io::{self, Read};
use std::net::{Ipv4Addr, TcpListener};

const PAGE: &str = include_str!("page/index.html");
/// Where the page has the name of the file.
const NAME_SLOT: &str = "{{name}}";
const SCRIPT: &str = "text/javascript";
/// Each with its path and its type.
const FILES: [(&str, &str, &str); 6] = [
    ("/page.css", "text/css", include_str!("page/page.css")),
    ("/main.js", SCRIPT, include_str!("page/main.js")),
    ("/gestures.js", SCRIPT, include_str!("page/gestures.js")),
    ("/panel.js", SCRIPT, include_str!("page/panel.js")),
    ("/server.js", SCRIPT, include_str!("page/server.js")),
    ("/stage.js", SCRIPT, include_str!("page/stage.js")),
];
/// The browser then loads nothing from elsewhere, and no other page can frame this one.
const POLICY: &str = "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
/// A browser keeps about six open.
const MOST_CONNECTIONS: usize = 64;

pub struct Listening {
    pub address: String,
    server: ListeningServer,
}

impl Listening {
    /// Until the process is stopped.
    pub fn wait(self) -> io::Result<()> {
        self.server.join()
    }
}

struct Refusal(StatusCode, String);

impl From<InputError> for Refusal {
    fn from(error: InputError) -> Self {
        Self(StatusCode::UNPROCESSABLE_ENTITY, error.cause)
    }
}

fn response(status: StatusCode, kind: &str, text: String) -> Response<Body> {
    Response::builder()
        .status(status)
        .header(header::CONTENT_TYPE, format!("{kind}; charset=utf-8"))
        .header(header::CONTENT_SECURITY_POLICY, POLICY)
        .header(header::X_CONTENT_TYPE_OPTIONS, "nosniff")
        .header(header::CACHE_CONTROL, "no-store")
        .header(header::CONNECTION, "close")
        .body(text.into())
        .expect("the headers are valid")
}

fn values(request: &Request<Body>, name: HeaderName) -> Vec<&str> {
    let all = request.headers().get_all(name).iter();
    all.map(|value| value.to_str().unwrap_or_default())
        .collect()
}

/// A page from elsewhere shows itself by its Origin. One whose name has been pointed at this machine
/// shows itself by the Host.
fn check_sender(request: &Request<Body>, port: u16) -> Result<(), Refusal> {
    let is_own = |authority: &str| {
        // A browser leaves out the port that HTTP has by default.
        let (name, written) = authority.split_once(':').unwrap_or((authority, "80"));
        ["127.0.0.1", "localhost"].contains(&name) && written == port.to_string()
    };
    let is_own_host = matches!(values(request, header::HOST)[..], [host] if is_own(host))
        && (request.uri().authority()).is_none_or(|target| is_own(target.as_str()));
    let is_own_origin = (values(request, header::ORIGIN).iter())
        .all(|origin| origin.strip_prefix("http://").is_some_and(is_own));
    if is_own_host && is_own_origin {
        return Ok(());
    }
    let cause = format!("this server answers only its own page, at http://127.0.0.1:{port}/");
    Err(Refusal(StatusCode::FORBIDDEN, cause))
}

fn read_body(request: &mut Request<Body>) -> Result<Vec<u8>, Refusal> {
    let most = limit::REQUEST_BYTES;
    let too_large = || {
        Refusal(
            StatusCode::PAYLOAD_TOO_LARGE,
            format!("a request may have {most} bytes"),
        )
    };
    if request.body().len().is_some_and(|length| length > most) {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    (request.body_mut().take(most + 1).read_to_end(&mut bytes))
        .map_err(|error| Refusal(StatusCode::BAD_REQUEST, error.to_string()))?;
    if bytes.len() as u64 > most {
        Err(too_large())
    } else {
        Ok(bytes)
    }
}

fn answer<Question: DeserializeOwned, Answer: Serialize>(
    body: &[u8],
    work: impl FnOnce(&Question) -> Result<Answer, InputError>,
) -> Result<Response<Body>, Refusal> {
    let question = serde_json::from_slice(body)
        .map_err(|error| Refusal(StatusCode::BAD_REQUEST, error.to_string()))?;
    let answer =
        within_limits(|| work(&question)).map_err(|fault| InputError::new(fault.to_string()))??;
    let text = serde_json::to_string(&answer).expect("it has only text and numbers");
    Ok(response(StatusCode::OK, "application/json", text))
}

fn route(
    request: &mut Request<Body>,
    session: &Session,
    port: u16,
) -> Result<Response<Body>, Refusal> {
    check_sender(request, port)?;
    let body = read_body(request)?;
    let path = request.uri().path();
    let file = FILES.iter().find(|(own, ..)| *own == path);
    match (request.method(), path, file) {
        (&Method::GET, "/", _) => {
            let page = PAGE.replace(NAME_SLOT, &escape_xml(&session.name));
            Ok(response(StatusCode::OK, "text/html", page))
        }
        (&Method::GET, _, Some(&(_, kind, text))) => {
            Ok(response(StatusCode::OK, kind, text.into()))
        }
        (&Method::POST, "/look", _) => answer(&body, |look| session.look(look)),
        (&Method::POST, "/make", _) => answer(&body, |job| session.make(job)),
        _ => Err(Refusal(
            StatusCode::NOT_FOUND,
            "there is nothing here".into(),
        )),
    }
}

/// The library would read a refused body to its end before it answers. A short one is read, so that
/// its sender hears the refusal, and a long one is not waited for. Each connection carries one request,
/// so what is left of a body is never taken for another.
fn finish(request: &mut Request<Body>) {
    const PATIENCE: u64 = 16 << 20;

    let body = std::mem::take(request.body_mut());
    if body.len().is_none_or(|length| length <= PATIENCE) {
        let _ = io::copy(&mut body.take(PATIENCE), &mut io::sink());
    }
    (request.headers_mut()).insert(header::CONNECTION, HeaderValue::from_static("close"));
}

/// `name` is that of the file. With the port 0, any free one is taken.
pub fn serve(graph: Graph, name: String, port: u16) -> io::Result<Listening> {
    // The library does not say which port it was given, so it is asked for one that was just free.
    let port = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?
        .local_addr()?
        .port();
    let session = Session::new(graph, name);
    let server = Server::new(move |request| {
        let routed = route(request, &session, port);
        finish(request);
        routed.unwrap_or_else(|Refusal(status, cause)| response(status, "text/plain", cause))
    });
    Ok(Listening {
        address: format!("http://127.0.0.1:{port}/"),
        server: (server.bind((Ipv4Addr::LOCALHOST, port)))
            .with_max_concurrent_connections(MOST_CONNECTIONS)
            .spawn()?,
    })
}
