//! Takes connections, on loopback only. Each carries one request, and none can hold up another.

use super::http::{Refusal, respond};
use super::requests::Session;
use crate::api::Graph;
use crate::input::limit;
use http_body_util::BodyExt;
use hyper::body::{Body, Incoming};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Request, Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use std::convert::Infallible;
use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;
use std::time::Duration;
use tokio::net::TcpStream;
use tokio::time::{sleep, timeout};

/// For the head of a request to arrive, and then for its body.
const PATIENCE: Duration = Duration::from_secs(10);
/// A body that is too large is still read up to this size, so that its sender hears the refusal.
const MOST_DISCARDED: u64 = 16 << 20;
/// When the system has no room for a connection, until an idle one has been closed.
const BEFORE_NEXT_TRY: Duration = Duration::from_millis(50);

pub struct Listening {
    pub address: String,
    listener: TcpListener,
    session: Arc<Session>,
}

/// `name` is that of the file. With the port 0, any free one is taken.
pub fn serve(graph: Graph, name: String, port: u16) -> io::Result<Listening> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
    listener.set_nonblocking(true)?;
    Ok(Listening {
        address: format!("http://{}/", listener.local_addr()?),
        listener,
        session: Session::new(graph, name).into(),
    })
}

impl Listening {
    /// Answers until the process is stopped.
    pub fn wait(self) -> io::Result<()> {
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()?;
        runtime.block_on(async {
            let listener = tokio::net::TcpListener::from_std(self.listener)?;
            loop {
                match listener.accept().await {
                    Ok((stream, _)) => _ = tokio::spawn(converse(stream, self.session.clone())),
                    Err(_) => sleep(BEFORE_NEXT_TRY).await,
                }
            }
        })
    }
}

async fn converse(stream: TcpStream, session: Arc<Session>) {
    let _ = stream.set_nodelay(true);
    let service = service_fn(|request| async {
        let answered = answer(request, session.clone()).await;
        Ok::<_, Infallible>(answered.unwrap_or_else(Response::from))
    });
    let mut connection = http1::Builder::new();
    connection
        .timer(TokioTimer::new())
        .header_read_timeout(PATIENCE);
    connection.keep_alive(false).half_close(true);
    // A connection that fails concerns only the one who made it.
    let _ = connection
        .serve_connection(TokioIo::new(stream), service)
        .await;
}

async fn answer(
    request: Request<Incoming>,
    session: Arc<Session>,
) -> Result<Response<String>, Refusal> {
    let (head, body) = request.into_parts();
    let Ok(body) = timeout(PATIENCE, read_body(body)).await else {
        return Err(Refusal::new(
            StatusCode::REQUEST_TIMEOUT,
            "the request is not whole",
        ));
    };
    let request = Request::from_parts(head, body?);
    let work = tokio::task::spawn_blocking(move || respond(&request, &session));
    (work.await).map_err(|fault| Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, fault))?
}

async fn read_body(mut body: Incoming) -> Result<Vec<u8>, Refusal> {
    let mut bytes = Vec::new();
    let mut length = 0;
    while body.size_hint().lower().saturating_add(length) <= MOST_DISCARDED {
        let Some(frame) = body.frame().await else {
            if length <= limit::REQUEST_BYTES {
                return Ok(bytes);
            }
            break;
        };
        let frame = frame.map_err(|error| Refusal::new(StatusCode::BAD_REQUEST, error))?;
        let data = frame.into_data().unwrap_or_default();
        length += data.len() as u64;
        if length <= limit::REQUEST_BYTES {
            bytes.extend_from_slice(&data);
        }
    }
    let cause = format!("a request may have {} bytes", limit::REQUEST_BYTES);
    Err(Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, cause))
}
