//! `theta5 view`.

use super::shared::{Done, Error, Output, Source, console, files};
use crate::input::limit;
use crate::view::serve;

/// Explore a point set in the browser: drag its points, and watch the graph and the ratio follow
#[derive(clap::Args)]
#[command(after_help = "Example:
  theta5 instance record | theta5 view -

The page is served on this machine only, until Ctrl-C. The file is never written. docs/view.md says more.")]
pub struct Args {
    /// The port to listen on [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the page's address, and start no browser
    #[arg(long)]
    no_open: bool,
    #[command(flatten)]
    source: Source,
}

pub fn run(args: &Args, out: &Output) -> Done {
    if out.json || out.file().is_some() {
        return Err(Error::usage(
            "`view` prints only an address; its page has the downloads",
        ));
    }
    let graph = args.source.graph_of_at_most(limit::VIEWED_POINTS)?;
    let file = args.source.points.file_name().map(std::path::Path::new);
    let name = files::name(file.unwrap_or(&args.source.points));

    let port = args.port.unwrap_or(0);
    let failed = |error| {
        Error::usage(format!(
            "cannot listen on port {port}: {error}; choose another with --port"
        ))
    };
    let listening = serve(graph, name, port).map_err(failed)?;
    out.text(&format!("{}\n", listening.address))?;
    console::note("Ctrl-C stops the server. The file is never changed, so download your edits.");
    if !args.no_open && open::that_detached(&listening.address).is_err() {
        console::note("No browser could be started, so open that address in one.");
    }
    listening.wait().map(|()| true).map_err(failed)
}
