//! The one table of commands: what is known of each by its keyword alone.
//!
//! What depends on a command's arguments is in `action/traits.rs`.

use super::{Message, msg};

/// Where a command may be typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modes {
    Direct,
    Edit,
    Both,
    /// A command to the line editor itself.
    Editor,
}

/// Where a line stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Direct,
    Edit,
    /// In a file but outside any block, where the commands of both modes work.
    Script,
}

impl Modes {
    pub fn allow(self, mode: Mode) -> bool {
        match self {
            Self::Direct => mode != Mode::Edit,
            Self::Edit => mode != Mode::Direct,
            Self::Both => true,
            Self::Editor => false,
        }
    }

    pub fn describe(self) -> Message {
        match self {
            Self::Direct => msg!("modes-direct"),
            Self::Edit => msg!("modes-edit"),
            Self::Editor => msg!("modes-editor"),
            Self::Both => msg!("modes-both"),
        }
    }
}

/// How far a command can be trusted to do the same in the lab.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fidelity {
    /// As the manuals describe it.
    Faithful,
    /// The manuals leave part of it open, and we chose.
    Assumed,
    /// Accepted, but it tunes hardware that is not simulated.
    NoEffect,
    /// The real controller does not know it.
    Extension,
}

impl Fidelity {
    pub fn describe(self) -> Message {
        match self {
            Self::Faithful => msg!("fidelity-faithful"),
            Self::Assumed => msg!("fidelity-assumed"),
            Self::NoEffect => msg!("fidelity-no-effect"),
            Self::Extension => msg!("fidelity-extension"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Variables,
    Flow,
    Tasks,
    Positions,
    Motion,
    Console,
    Signals,
    Programs,
    System,
}

impl Topic {
    pub fn describe(self) -> Message {
        match self {
            Self::Variables => msg!("topic-variables"),
            Self::Flow => msg!("topic-flow"),
            Self::Tasks => msg!("topic-tasks"),
            Self::Positions => msg!("topic-positions"),
            Self::Motion => msg!("topic-motion"),
            Self::Console => msg!("topic-console"),
            Self::Signals => msg!("topic-signals"),
            Self::Programs => msg!("topic-programs"),
            Self::System => msg!("topic-system"),
        }
    }
}

/// How the controller's editor treats a line, and so how listings, the lab check and the export must.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKind {
    Plain,
    DeclaresVariables,
    DeclaresPositions,
    /// The rest of the line is stored as it is.
    Text,
    /// Starts a block.
    Opens,
    /// Adds a condition to the IF above it.
    Joins,
    /// Ends one half of a block, and starts the other.
    Divides,
    Closes,
    /// Starts or ends a program.
    Frames,
    /// Done when it is typed, and not stored.
    AtOnce,
    /// Holds a limited number of texts and values.
    Prints,
    /// The same, after a port's number.
    PrintsToPort,
}

/// What stands for a program's name in a form.
const PROGRAM_ARGUMENT: &str = "prog";

#[derive(Debug)]
pub struct CommandSpec {
    pub keyword: Keyword,
    pub name: &'static str,
    pub topic: Topic,
    pub modes: Modes,
    pub fidelity: Fidelity,
    pub kind: LineKind,
    /// The arguments of each form. Square brackets with a space before them mark what may be left out.
    arguments: &'static [&'static str],
    /// The key of its description in the translation files.
    pub help: &'static str,
}

impl CommandSpec {
    pub fn takes_program(&self) -> bool {
        let mut words = self
            .arguments
            .iter()
            .flat_map(|form| form.split(|letter: char| !letter.is_alphabetic()));
        words.any(|word| word == PROGRAM_ARGUMENT)
    }

    pub fn forms(&self) -> impl Iterator<Item = String> {
        self.arguments
            .iter()
            .map(|arguments| format!("{} {arguments}", self.name).trim_end().to_owned())
    }
}

macro_rules! commands {
    ($($topic:ident {
        $($keyword:ident $name:literal $modes:ident $fidelity:ident $kind:ident $($arguments:literal)|+;)*
    })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Keyword {
            $($($keyword,)*)*
        }

        pub static COMMANDS: &[CommandSpec] = &[$($(CommandSpec {
            keyword: Keyword::$keyword,
            name: $name,
            topic: Topic::$topic,
            modes: Modes::$modes,
            fidelity: Fidelity::$fidelity,
            kind: LineKind::$kind,
            arguments: &[$($arguments),+],
            help: concat!("command-", stringify!($keyword)),
        },)*)*];
    };
}

impl Keyword {
    /// The EDIT commands that the controller lets DO run.
    pub const DOABLE: [Self; 11] = [
        Self::Post,
        Self::Qpend,
        Self::Println,
        Self::Read,
        Self::Stop,
        Self::Clrcom,
        Self::Prcom,
        Self::Prlncom,
        Self::Readcom,
        Self::Sencom,
        Self::Help,
    ];

    pub fn find(word: &str) -> Option<Self> {
        COMMANDS
            .iter()
            .find(|command| command.name.eq_ignore_ascii_case(word))
            .map(|command| command.keyword)
    }

    pub fn command(self) -> &'static CommandSpec {
        &COMMANDS[self as usize]
    }

    pub fn kind(self) -> LineKind {
        self.command().kind
    }

    pub fn declares(self) -> bool {
        matches!(self.kind(), LineKind::DeclaresVariables | LineKind::DeclaresPositions)
    }

    pub fn takes_text(self) -> bool {
        self.kind() == LineKind::Text
    }

    pub fn name(self) -> &'static str {
        self.command().name
    }
}

// Under its topic, each row has: the keyword, its spelling, its modes, its fidelity, its kind of line, and its forms.
commands! {
    Variables {
        Define    "DEFINE"    Edit   Faithful  DeclaresVariables "var1 [var2 ...]";
        Global    "GLOBAL"    Both   Faithful  DeclaresVariables "var1 [var2 ...]";
        Dim       "DIM"       Edit   Faithful  DeclaresVariables "array[n]";
        Dimg      "DIMG"      Both   Faithful  DeclaresVariables "array[n]";
        Delvar    "DELVAR"    Both   Assumed   AtOnce "var";
        Set       "SET"       Both   Assumed   Plain "var = a" | "var = a op b" | "var = NOT|COMPLEMENT|ABS a"
            | "var = PVAL pos axis" | "var = PVALC pos X|Y|Z|P|R" | "var = PSTATUS pos" | "var = PAR n";
        Listvar   "LISTVAR"   Direct Faithful  Plain "";
    }
    Flow {
        If        "IF"        Edit   Faithful  Opens "var op a";
        Andif     "ANDIF"     Edit   Assumed   Joins "var op a";
        Orif      "ORIF"      Edit   Assumed   Joins "var op a";
        Else      "ELSE"      Edit   Faithful  Divides "";
        Endif     "ENDIF"     Edit   Faithful  Closes "";
        For       "FOR"       Edit   Assumed   Opens "var = a TO b";
        Endfor    "ENDFOR"    Edit   Faithful  Closes "";
        Label     "LABEL"     Edit   Faithful  Plain "n";
        Goto      "GOTO"      Edit   Faithful  Plain "n";
        Gosub     "GOSUB"     Edit   Assumed   Plain "prog";
        Comment   "*"         Edit   Faithful  Text "text";
    }
    Tasks {
        Run       "RUN"       Both   Assumed   Plain "prog [priority]";
        Priority  "PRIORITY"  Both   Faithful  Plain "prog n";
        Stop      "STOP"      Edit   Faithful  Plain "[prog]";
        A         "A"         Direct Faithful  Plain "[prog]";
        Abort     "ABORT"     Direct Extension Plain "[prog]";
        Suspend   "SUSPEND"   Both   Faithful  Plain "prog";
        Continue  "CONTINUE"  Both   Faithful  Plain "prog";
        Delay     "DELAY"     Edit   Faithful  Plain "ticks";
        Wait      "WAIT"      Edit   Faithful  Plain "var op a";
        Pend      "PEND"      Edit   Faithful  Plain "var FROM global";
        Post      "POST"      Edit   Faithful  Plain "a TO global";
        Qpend     "QPEND"     Edit   Assumed   Plain "var FROM array";
        Qpost     "QPOST"     Edit   Assumed   Plain "a TO array";
        Trigger   "TRIGGER"   Edit   Assumed   Plain "prog BY IN|OUT n [0|1]";
        Stat      "STAT"      Direct Assumed   Plain "";
    }
    Positions {
        Defp      "DEFP"      Both   Faithful  DeclaresPositions "pos";
        Defpa     "DEFPA"     Both   Faithful  DeclaresPositions "pos";
        Defpb     "DEFPB"     Both   Faithful  DeclaresPositions "pos";
        Defpc     "DEFPC"     Both   Faithful  DeclaresPositions "pos axis";
        Dimp      "DIMP"      Both   Faithful  DeclaresPositions "vector[n]";
        Dimpa     "DIMPA"     Both   Faithful  DeclaresPositions "vector[n]";
        Dimpb     "DIMPB"     Both   Faithful  DeclaresPositions "vector[n]";
        Dimpc     "DIMPC"     Both   Faithful  DeclaresPositions "vector[n] axis";
        Delp      "DELP"      Both   Faithful  AtOnce "pos";
        Undef     "UNDEF"     Both   Faithful  AtOnce "pos";
        Here      "HERE"      Both   Faithful  Plain "pos";
        Herer     "HERER"     Both   Faithful  Plain "pos" | "pos base" | "pos c1 c2 c3 c4 c5";
        Teach     "TEACH"     Both   Assumed   Plain "pos" | "pos x y z pitch roll";
        Teachr    "TEACHR"    Both   Faithful  Plain "pos [base]" | "pos [base] x y z pitch roll";
        Setp      "SETP"      Both   Faithful  Plain "pos = other";
        Setpv     "SETPV"     Both   Faithful  Plain "pos" | "pos axis counts" | "pos c1 c2 c3 c4 c5";
        Setpvc    "SETPVC"    Both   Assumed   Plain "pos X|Y|Z|P|R value";
        Shift     "SHIFT"     Both   Faithful  Plain "pos BY axis counts";
        Shiftc    "SHIFTC"    Both   Assumed   Plain "pos BY X|Y|Z|P|R value";
        Attach    "ATTACH"    Direct Faithful  Plain "vector" | "OFFA|OFFB|OFFC|?";
        Listp     "LISTP"     Direct Faithful  Plain "";
        Listpv    "LISTPV"    Direct Faithful  Plain "pos";
    }
    Motion {
        Move      "MOVE"      Both   Assumed   Plain "pos [ticks]";
        Moved     "MOVED"     Edit   Assumed   Plain "pos [ticks]";
        Movel     "MOVEL"     Both   Assumed   Plain "pos [ticks]";
        Moveld    "MOVELD"    Edit   Assumed   Plain "pos [ticks]";
        Movec     "MOVEC"     Both   Assumed   Plain "end via";
        Movecd    "MOVECD"    Edit   Assumed   Plain "end via";
        Moves     "MOVES"     Both   Assumed   Plain "vector first last [ticks]";
        Movesd    "MOVESD"    Edit   Assumed   Plain "vector first last [ticks]";
        Speed     "SPEED"     Both   Assumed   Plain "percent";
        Speeda    "SPEEDA"    Both   Assumed   Plain "percent";
        Speedb    "SPEEDB"    Both   Assumed   Plain "percent";
        Speedc    "SPEEDC"    Both   Assumed   Plain "percent axis";
        Mprofile  "MPROFILE"  Both   Assumed   Plain "PARABOLE|TRAPEZE [A|B|C]";
        Exact     "EXACT"     Both   NoEffect  Plain "A|B|C|OFFA|OFFB|OFFC";
        Clrbuf    "CLRBUF"    Both   Faithful  Plain "[axis]";
        Clrbufa   "CLRBUFA"   Both   Faithful  Plain "";
        Clrbufb   "CLRBUFB"   Both   Faithful  Plain "";
        Home      "HOME"      Both   Assumed   Plain "[axis]";
        Hhome     "HHOME"     Both   Assumed   Plain "axis";
        Open      "OPEN"      Both   Assumed   Plain "[force]";
        Close     "CLOSE"     Both   Assumed   Plain "[force]";
        Jaw       "JAW"       Both   Assumed   Plain "percent [ticks]";
        Con       "CON"       Direct Faithful  Plain "[axis]";
        Cona      "CONA"      Direct Faithful  Plain "";
        Conb      "CONB"      Direct Faithful  Plain "";
        Coff      "COFF"      Direct Faithful  Plain "[axis]";
        Coffa     "COFFA"     Direct Faithful  Plain "";
        Coffb     "COFFB"     Direct Faithful  Plain "";
        IntOn     "INT_ON"    Both   NoEffect  Plain "axis1 [axis2 ...]";
        IntOff    "INT_OFF"   Both   NoEffect  Plain "axis1 [axis2 ...]";
        Ton       "TON"       Direct NoEffect  Plain "[axis]";
        Toff      "TOFF"      Direct NoEffect  Plain "[axis]";
        Clr       "CLR"       Direct Faithful  Plain "axis|*";
    }
    Console {
        Print     "PRINT"     Both   Faithful  Prints "\"text\"|a ...";
        Println   "PRINTLN"   Edit   Faithful  Prints "[\"text\"|a ...]";
        Read      "READ"      Edit   Faithful  Prints "\"text\"|var ...";
        Get       "GET"       Edit   Faithful  Plain "var";
        Echo      "ECHO"      Direct Faithful  Plain "";
        Noecho    "NOECHO"    Direct Faithful  Plain "";
        At        "@"         Edit   Assumed   Text "command";
        Quiet     "QUIET"     Direct Faithful  Plain "";
        Noquiet   "NOQUIET"   Direct Faithful  Plain "";
        Do        "DO"        Direct Faithful  Plain "command";
        Sencom    "SENCOM"    Edit   Faithful  Plain "port a";
        Getcom    "GETCOM"    Edit   Faithful  Plain "port var";
        Prcom     "PRCOM"     Edit   Faithful  PrintsToPort "port \"text\"|a ...";
        Prlncom   "PRLNCOM"   Edit   Faithful  PrintsToPort "port \"text\"|a ...";
        Readcom   "READCOM"   Edit   Assumed   Plain "port var";
        Clrcom    "CLRCOM"    Edit   Faithful  Plain "port";
        Cls       "CLS"       Both   Extension Plain "";
        Help      "HELP"      Both   Assumed   AtOnce "[command]";
    }
    Signals {
        Disable   "DISABLE"   Direct Faithful  Plain "IN|OUT n" | "?";
        Enable    "ENABLE"    Direct Faithful  Plain "IN|OUT n";
        Force     "FORCE"     Direct Faithful  Plain "IN|OUT n 0|1" | "?";
        Lson      "LSON"      Both   Assumed   Plain "";
        Lsoff     "LSOFF"     Both   Faithful  Plain "";
    }
    Programs {
        Program   "PROGRAM"   Edit   Faithful  Frames "prog";
        End       "END"       Edit   Faithful  Frames "";
        Edit      "EDIT"      Direct Faithful  Plain "[prog]";
        S         "S"         Editor Faithful  Plain "[line]";
        P         "P"         Editor Faithful  Plain "";
        L         "L"         Editor Faithful  Plain "first last";
        Del       "DEL"       Editor Faithful  Plain "";
        Exit      "EXIT"      Editor Faithful  Plain "";
        List      "LIST"      Direct Faithful  Plain "[prog]";
        Dir       "DIR"       Direct Assumed   Plain "";
        Copy      "COPY"      Direct Faithful  Plain "prog new";
        Rename    "RENAME"    Direct Assumed   Plain "prog new";
        Remove    "REMOVE"    Direct Faithful  Plain "prog";
        Empty     "EMPTY"     Direct Assumed   Plain "prog";
        Send      "SEND"      Direct Assumed   Plain "[prog]";
        Sendprog  "SENDPROG"  Direct Assumed   Plain "";
        Sendvar   "SENDVAR"   Direct Assumed   Plain "";
        Sendpoint "SENDPOINT" Direct Assumed   Plain "";
        Sendpar   "SENDPAR"   Direct Assumed   Plain "";
        Receive   "RECEIVE"   Direct Assumed   Plain "[prog]";
        Append    "APPEND"    Direct Assumed   Plain "";
    }
    System {
        Show      "SHOW"      Direct Faithful  Plain "DIN|DOUT|ENCO|SPEED" | "DAC|PAR n";
        Let       "LET"       Both   Assumed   Plain "PAR n = a";
        Init      "INIT"      Direct Assumed   Plain "CONTROL|PROFILE|EDITOR";
        Config    "CONFIG"    Direct Assumed   Plain "[?]";
        Free      "FREE"      Direct Assumed   Plain "";
        Test      "TEST"      Direct Assumed   Plain "";
        Ver       "VER"       Direct Assumed   Plain "";
    }
}
