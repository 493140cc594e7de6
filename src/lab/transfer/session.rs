//! A whole visit to a controller.

use std::collections::VecDeque;
use std::time::Duration;

use super::channel::Channel;
use super::contents::{Contents, Query};
use super::errand::{Cue, Errand};
use super::inventory::{Inventory, running_programs};
use super::loading;
use super::typist::Typist;
use crate::lab::export::Export;
use crate::lang::{Message, msg};

/// Its owner writes [`Self::outgoing`] to the port, and calls [`Self::poll`] with what arrives and also when nothing
/// does. Once it is [`TransferStatus::Ready`] it can be given more to do.
pub struct Transfer {
    channel: Channel,
    /// The first is under way, if there is a typist.
    chores: VecDeque<Chore>,
    typist: Option<Typist>,
    /// Of the chores since it was last ready.
    done: usize,
    /// Set when it gives up. It still tries to leave the terminal at its prompt.
    failure: Option<Message>,
    inventory: Inventory,
    contents: Contents,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TransferStatus {
    Working { done: usize, total: usize },
    Ready,
    Failed(Message),
}

enum Chore {
    Do(Errand),
    /// A running program could move the arm on a value that we write, or change one that we read.
    RequireNoTask,
    ListPrograms,
    ListVariables,
    ListPositions,
    Read(Query),
}

impl Chore {
    fn errand(&self) -> Errand {
        match self {
            Self::Do(errand) => errand.clone(),
            Self::RequireNoTask => Errand::Ask("STAT".into()),
            Self::ListPrograms => Errand::Ask("DIR".into()),
            Self::ListVariables => Errand::Ask("LISTVAR".into()),
            Self::ListPositions => Errand::Ask("LISTP".into()),
            Self::Read(query) => Errand::Ask(query.command()),
        }
    }
}

impl Transfer {
    /// Starts by getting the controller's attention, and finding out which names it holds.
    pub fn connect() -> Self {
        let mut transfer = Self {
            channel: Channel::default(),
            chores: VecDeque::new(),
            typist: None,
            done: 0,
            failure: None,
            inventory: Inventory::default(),
            contents: Contents::default(),
        };
        transfer.begin([
            Chore::Do(Errand::Attention),
            Chore::RequireNoTask,
            Chore::ListPrograms,
            Chore::ListVariables,
            Chore::ListPositions,
        ]);
        transfer
    }

    /// The names that [`Self::load`] would overwrite.
    pub fn replaced_by(&self, export: &Export) -> Vec<String> {
        self.inventory.replaced_by(export)
    }

    /// Starts to read all that it held on connecting into [`Self::contents`].
    pub fn read_contents(&mut self) {
        let (contents, queries) = Contents::expecting(&self.inventory);
        self.contents = contents;
        self.begin(queries.into_iter().map(Chore::Read));
    }

    pub fn contents(&self) -> &Contents {
        &self.contents
    }

    /// Starts to type an export in, and stops at the first refusal. This is the last thing that a transfer does.
    pub fn load(&mut self, export: &Export) {
        self.begin(loading::errands(export, &self.inventory).into_iter().map(Chore::Do));
    }

    /// It still tries to leave the terminal at its prompt, unless that is all that it is doing.
    pub fn cancel(&mut self) {
        if self.is_seeking_prompt() {
            self.stop(msg!("cancelled"));
        } else if self.failure.is_none() {
            self.give_up(msg!("cancelled"));
        }
    }

    fn is_seeking_prompt(&self) -> bool {
        matches!(self.chores.front(), Some(Chore::Do(Errand::Attention)))
    }

    fn stop(&mut self, why: Message) {
        self.failure.get_or_insert(why);
        self.chores.clear();
        self.typist = None;
        self.channel.start_over("");
    }

    pub fn status(&self) -> TransferStatus {
        match &self.failure {
            _ if !self.chores.is_empty() => TransferStatus::Working {
                done: self.done,
                total: self.done + self.chores.len(),
            },
            Some(why) => TransferStatus::Failed(why.clone()),
            None => TransferStatus::Ready,
        }
    }

    /// What should be written to the port now.
    pub fn outgoing(&self) -> &[u8] {
        self.channel.outgoing()
    }

    /// The port has taken this many of those bytes, which may be none.
    pub fn mark_sent(&mut self, count: usize) {
        self.channel.mark_sent(count);
    }

    /// Takes the bytes that have arrived since the last call, and how long ago that was.
    pub fn poll(&mut self, received: &[u8], elapsed: Duration) {
        self.channel.receive(received, elapsed);
        let Some(typist) = &mut self.typist else { return };
        let finished = match typist.poll(&mut self.channel) {
            Ok(None) => return,
            Ok(Some(reply)) => self.finish_chore(&reply),
            Err(why) => Err(why),
        };
        match finished {
            Ok(()) => self.start_next(),
            Err(why) if self.is_seeking_prompt() => self.stop(why),
            Err(why) => self.give_up(why),
        }
    }

    fn begin(&mut self, chores: impl IntoIterator<Item = Chore>) {
        if self.failure.is_some() {
            return;
        }
        self.chores.extend(chores);
        if self.typist.is_none() {
            self.done = 0;
            self.start_next();
        }
    }

    fn start_next(&mut self) {
        self.typist = self
            .chores
            .front()
            .map(|chore| Typist::start(chore.errand(), &mut self.channel));
    }

    fn finish_chore(&mut self, reply: &str) -> Result<(), Message> {
        self.done += 1;
        match self.chores.pop_front() {
            None | Some(Chore::Do(_)) => {}
            Some(Chore::RequireNoTask) => {
                let running = running_programs(reply);
                if !running.is_empty() {
                    return Err(msg!("controller-busy", names = running.join(", ")));
                }
            }
            Some(Chore::ListPrograms) => self.inventory.read_programs(reply),
            Some(Chore::ListVariables) => self.inventory.read_variables(reply),
            Some(Chore::ListPositions) => self.inventory.read_positions(reply),
            Some(Chore::Read(query)) => {
                self.contents.take_reply(query, reply)?;
                let was_last = !matches!(self.chores.front(), Some(Chore::Read(_)));
                if was_last && self.contents.must_clear_error() {
                    self.chores
                        .push_front(Chore::Do(Errand::tell(["SET ERROR = 0"], Cue::Direct)));
                }
            }
        }
        Ok(())
    }

    fn give_up(&mut self, why: Message) {
        self.failure = Some(why);
        self.chores = [Chore::Do(Errand::Attention)].into();
        self.start_next();
    }
}
