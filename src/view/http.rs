//! Who is answered, and with what. The server answers only its own page.

use super::requests::Session;
use crate::api::guarded;
use crate::input::InputError;
use crate::write::escape_xml;
use hyper::header::{self, HeaderName};
use hyper::http::uri::Authority;
use hyper::{Method, Response, StatusCode};
use serde::Serialize;
use serde::de::DeserializeOwned;

type Request = hyper::Request<Vec<u8>>;

const PAGE: &str = include_str!("page/index.html");
/// Where the page has the name of the file, and of the server's run.
const NAME_SLOT: &str = "{{name}}";
const RUN_SLOT: &str = "{{run}}";
/// The header in which the page gives that run back.
const RUN: HeaderName = HeaderName::from_static("theta5-run");
const SCRIPT: &str = "text/javascript";
/// Each with its path and its type.
const FILES: [(&str, &str, &str); 9] = [
    ("/page.css", "text/css", include_str!("page/page.css")),
    ("/main.js", SCRIPT, include_str!("page/main.js")),
    ("/gestures.js", SCRIPT, include_str!("page/gestures.js")),
    ("/labels.js", SCRIPT, include_str!("page/labels.js")),
    ("/panel.js", SCRIPT, include_str!("page/panel.js")),
    ("/queue.js", SCRIPT, include_str!("page/queue.js")),
    ("/server.js", SCRIPT, include_str!("page/server.js")),
    ("/stage.js", SCRIPT, include_str!("page/stage.js")),
    ("/steps.js", SCRIPT, include_str!("page/steps.js")),
];
/// The browser then loads nothing from elsewhere, and no other page can frame this one.
const POLICY: &str = "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
/// No site can point one of these at itself.
const LOOPBACK: [&str; 3] = ["127.0.0.1", "localhost", "[::1]"];

pub struct Refusal(StatusCode, String);

impl Refusal {
    pub fn new(status: StatusCode, cause: impl ToString) -> Self {
        Self(status, cause.to_string())
    }
}

impl From<InputError> for Refusal {
    fn from(error: InputError) -> Self {
        Self(StatusCode::UNPROCESSABLE_ENTITY, error.cause)
    }
}

impl From<Refusal> for Response<String> {
    fn from(Refusal(status, cause): Refusal) -> Self {
        response(status, "text/plain", cause)
    }
}

fn response(status: StatusCode, kind: &str, text: String) -> Response<String> {
    Response::builder()
        .status(status)
        .header(header::CONTENT_TYPE, format!("{kind}; charset=utf-8"))
        .header(header::CONTENT_SECURITY_POLICY, POLICY)
        .header(header::X_CONTENT_TYPE_OPTIONS, "nosniff")
        .header(header::CACHE_CONTROL, "no-store")
        .body(text)
        .expect("the headers are valid")
}

fn values(request: &Request, name: HeaderName) -> Vec<&str> {
    let all = request.headers().get_all(name).iter();
    all.map(|value| value.to_str().unwrap_or_default())
        .collect()
}

/// A site whose name has been pointed at this machine shows itself by the Host. Any other page shows
/// itself by an Origin that is not the Host. The port may be any, since ssh can forward one to ours.
fn is_from_own_page(request: &Request) -> bool {
    let [host] = values(request, header::HOST)[..] else {
        return false;
    };
    let is_loopback = host.parse().is_ok_and(|authority: Authority| {
        let is_named = |name: &&str| name.eq_ignore_ascii_case(authority.host());
        LOOPBACK.iter().any(is_named) && !host.contains('@')
    });
    let own_origin = format!("http://{host}");
    is_loopback
        && (request.uri().authority()).is_none_or(|target| target == host)
        && (values(request, header::ORIGIN).iter())
            .all(|origin| origin.eq_ignore_ascii_case(&own_origin))
}

fn answer<Question: DeserializeOwned, Answer: Serialize>(
    request: &Request,
    work: impl FnOnce(&Question) -> Result<Answer, InputError>,
) -> Result<Response<String>, Refusal> {
    let question = serde_json::from_slice(request.body())
        .map_err(|error| Refusal::new(StatusCode::BAD_REQUEST, error))?;
    let answer = guarded(|| work(&question))?;
    let text = serde_json::to_string(&answer).expect("it has only text and numbers");
    Ok(response(StatusCode::OK, "application/json", text))
}

/// HEAD is answered as GET is. The library leaves the body out.
pub fn respond(request: &Request, session: &Session) -> Result<Response<String>, Refusal> {
    if !is_from_own_page(request) {
        let cause = "this server answers only its own page, at 127.0.0.1 or localhost";
        return Err(Refusal::new(StatusCode::FORBIDDEN, cause));
    }
    if values(request, RUN).iter().any(|run| *run != session.run) {
        return Err(Refusal::new(
            StatusCode::GONE,
            "this page is from another run",
        ));
    }

    let path = request.uri().path();
    let file = FILES.iter().find(|(own, ..)| *own == path);
    match (request.method(), path, file) {
        (&Method::GET | &Method::HEAD, "/", _) => {
            let page = PAGE.replace(RUN_SLOT, &session.run);
            let page = page.replace(NAME_SLOT, &escape_xml(&session.name));
            Ok(response(StatusCode::OK, "text/html", page))
        }
        (&Method::GET | &Method::HEAD, _, Some(&(_, kind, text))) => {
            Ok(response(StatusCode::OK, kind, text.into()))
        }
        (&Method::POST, "/look", _) => answer(request, |look| session.look(look)),
        (&Method::POST, "/make", _) => answer(request, |job| session.make(job)),
        _ => Err(Refusal::new(StatusCode::NOT_FOUND, "there is nothing here")),
    }
}
