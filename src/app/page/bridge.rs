//! Turns the page's news into the workbench's commands, and what the workbench does into requests to the page.

use std::path::{Path, PathBuf};

use super::port::PagePort;
use super::protocol::{Base64, Boot, News, PageFile, Request};
use crate::app::commands::{DialogRequest, FeedbackCommand, FileCommand, PickPurpose, UploadedFile};
use crate::app::environment::Environment;
use crate::app::operations::current_project;
use crate::app::start::Start;
use crate::app::state::Page;
use crate::app::workbench::Workbench;
use crate::json::ReportedRun;
use crate::lang::{Diagnostic, msg};
use crate::platform::port::PortNews;
use crate::platform::{Concurrency, FileChange, InMemory, Job, Progress, Storage};
use crate::project::settings::Folders;
use crate::project::{Files, Problem, bundle, file_name, path_name};
use crate::wording::Language;

pub struct Bridge {
    /// A copy of the browser's database, which can only be asked asynchronously.
    memory: InMemory,
    /// What the browser's file dialog was last opened for.
    purpose: PickPurpose,
    title: String,
    runs: Vec<Run>,
    port: PagePort,
    requests: Vec<Request>,
}

struct Run {
    id: u32,
    job: Job<serde_json::Result<String>>,
}

impl Bridge {
    pub fn start(boot: Boot) -> Result<(Self, Workbench), Problem> {
        let (port, ports) = PagePort::new(boot.has_serial);
        let bridge = Self {
            memory: InMemory::default(),
            purpose: PickPurpose::OpenFile,
            title: String::new(),
            runs: Vec::new(),
            port,
            requests: Vec::new(),
        };
        bridge.mirror(boot.files);
        let files = Files::new(bridge.memory.clone());
        files.ensure_folder(Path::new(Page::DOWNLOADS))?;
        let project = boot.project.map(PathBuf::from).filter(|path| files.is_folder(path));
        let start = Start {
            paths: Vec::from_iter(project),
            link: boot.link,
            ..Start::default()
        };
        let environment = Environment {
            files,
            folders: Folders::under(Path::new("/")),
            concurrency: Concurrency::Polled,
            ports,
            page: Some(Page::at(boot.address)),
        };
        Ok((bridge, Workbench::new(&start, environment)?))
    }

    fn mirror(&self, files: Vec<PageFile>) {
        for PageFile { path, bytes } in files {
            // It fails only for a file that both tabs have removed.
            _ = self.memory.mirror(&FileChange {
                path: path.into(),
                bytes: bytes.map(|bytes| bytes.0),
            });
        }
    }

    /// Gives back input, which must go through egui.
    pub fn receive(&mut self, news: News, workbench: &mut Workbench) -> Option<egui::Event> {
        let mut alert = |report| workbench.send(DialogRequest::Reports(vec![report]));
        match news {
            News::Input { input } => return input.into_event(),
            News::Changed { files } => self.mirror(files),
            News::Clash { path, beside } => {
                alert(Diagnostic::warning(msg!("tabs-clashed", path = path, beside = beside)));
            }
            News::Storage { trouble } => workbench.send(FeedbackCommand::StorageTrouble(trouble)),
            News::Upload { files, dropped } => {
                let purpose = if dropped { PickPurpose::OpenFile } else { self.purpose };
                let upload = |PageFile { path, bytes }| Some(UploadedFile { path, bytes: bytes?.0 });
                workbench.send(FileCommand::Upload(
                    purpose,
                    files.into_iter().filter_map(upload).collect(),
                ));
            }
            News::UploadTooLarge { name } => alert(Diagnostic::error(msg!(
                "bad-zip",
                path = name,
                why = bundle::too_large()
            ))),
            News::UploadUnreadable { name, why } => {
                alert(Diagnostic::error(msg!("unreadable_io", path = name, why = why)));
            }
            News::Link { fragment } => workbench.send(FileCommand::OpenLink(fragment)),
            News::PortOpened => self.port.tell(PortNews::Opened),
            News::PortReceived { bytes } => self.port.tell(PortNews::Received(bytes.0)),
            News::PortFailed { why } => self.port.tell(PortNews::Failed(why)),
            News::PortDeclined => self.port.tell(PortNews::Declined),
            News::Updated => workbench.send(FeedbackCommand::Remark(msg!("site-updated"))),
            News::Run { id } => self.start_run(id, workbench),
        }
        None
    }

    fn start_run(&mut self, id: u32, workbench: &Workbench) {
        let state = workbench.state();
        match ReportedRun::new(&current_project(&state.sim, &state.documents, &state.practice)) {
            Ok(run) => self.runs.push(Run {
                id,
                job: workbench.background().start(run),
            }),
            Err(problem) => self.requests.push(Request::NoReport {
                id,
                why: Language::English.located(&problem),
            }),
        }
    }

    /// Called after every frame.
    pub fn take_requests(&mut self, workbench: &mut Workbench) -> Vec<Request> {
        self.pass_on_files();
        self.poll_runs();
        self.port.add_requests(&mut self.requests);
        if let Some(purpose) = workbench.take_upload_request() {
            self.purpose = purpose;
            self.requests.push(Request::Pick {
                folder: purpose == PickPurpose::OpenProject,
            });
        }
        if workbench.take_paste_request() {
            self.requests.push(Request::Paste);
        }
        if self.title != workbench.title() {
            self.title = workbench.title();
            let project = workbench.state().documents.workspace().folder().map(path_name);
            self.requests.push(Request::Title {
                title: self.title.clone(),
                project,
            });
        }
        std::mem::take(&mut self.requests)
    }

    fn pass_on_files(&mut self) {
        let downloads = Path::new("/").join(Page::DOWNLOADS);
        let mut files = Vec::new();
        for FileChange { path, bytes } in self.memory.take_changes() {
            let bytes = bytes.map(Base64);
            if !path.starts_with(&downloads) {
                files.push(PageFile {
                    path: path_name(&path).replace('\\', "/"),
                    bytes,
                });
            } else if let Some(bytes) = bytes {
                self.requests.push(Request::Download {
                    name: file_name(&path),
                    bytes,
                });
                _ = self.memory.remove(&path);
            }
        }
        if !files.is_empty() {
            self.requests.push(Request::Store { files });
        }
    }

    fn poll_runs(&mut self) {
        for mut run in std::mem::take(&mut self.runs) {
            let id = run.id;
            match run.job.poll() {
                Progress::Working => self.runs.push(run),
                Progress::Done(Ok(json)) => self.requests.push(Request::Report { id, json }),
                Progress::Done(Err(_)) | Progress::Lost => self.requests.push(Request::NoReport {
                    id,
                    why: Language::English.say(&msg!("simulation-died")),
                }),
            }
        }
    }
}
