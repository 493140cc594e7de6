## Words that many places use

ok = OK
cancel = Cancel
close = Close
close-named = Close { $name }
create = Create
open = Open
back = Back
next = Next
record = Record
discard = Discard
edit-named = Edit { $name }
delete-named = Delete { $name }
delete-for-good = Yes, delete { $name }
name-of = Name of { $name }

## Panels

panel-editor = Editor
panel-files = Files
panel-problems = Problems
panel-tasks = Tasks
panel-help = Commands
panel-3d = 3D view
panel-2d = 2D view
panel-console = Console
panel-io = I/O
panel-variables = Variables
panel-pendant = Pendant
panel-objects = Objects
panel-settings = Settings
panel-float = Float in a window
panel-maximise = Maximise
panel-maximise-named = Maximise { $name }
panel-restore = Back to all panels
panel-dock = Dock in its usual place
panel-close = Close the panel
panel-more = Right-click a tab to close it or move it.
menu-maximise = Maximise a panel, or go back
menu-panels = Panels

## Menus, toolbar and status bar

menu-file = File
menu-edit = Edit
menu-run = Program
menu-view = View
menu-help = Help
menu-new-project = New project…
menu-open-project = Open project…
menu-open-file = Open a file or a zip…
menu-recent = Recent
menu-examples = Examples
menu-new-file = New file…
menu-import-file = Add a file…
menu-rename = Rename file…
menu-save = Save
menu-save-as = Save project as…
menu-quit = Quit
menu-undo = Undo
menu-redo = Redo
menu-cut = Cut
menu-copy = Copy
menu-paste = Paste
menu-find = Find…
menu-find-next = Find next
menu-replace = Replace…
menu-comment = Toggle comment
menu-reset-layout = Reset the layout
menu-help-command = Help on this command
menu-tour = Take the tour
run = Run
run-tip = Run the lines outside any PROGRAM, and then the main program (F5)
continue = Continue
pause = Pause
pause-tip = Freeze everything, even in mid-move (F6)
stop = Stop
stop-tip = Abort every program and stop the arm (Shift+F5)
reset-cell = Reset
reset-cell-tip = Put the arm and the cubes back. Positions and variables stay. (Ctrl+R)
emergency-stop = Emergency stop
emergency-stop-tip = Abort everything, and cut the motors and outputs (F12)
playback = Playback
fastest = Fastest
servos-are-off = Servos are off
control-on = Control on
is-not-homed = Not homed
state-ready = Ready
state-running = Running
state-paused = Paused
built-in-example = A built-in example. Editing it makes a copy of your own.
simulation-died = The simulation has stopped because of a bug. Your text is safe: save it, and start the program again.
saved = Saved { $name }
loaded-scene = Loaded the scene { $path }
copied-example = You are now working on your own copy, in { $path }
menu-save-zip = Save as a zip…
menu-download-zip = Download as a zip
menu-share = Share as a link…
storage-refused = This browser is not keeping your work: its storage is full or switched off. Download the project before you close the page.
site-updated = A new version has arrived. Reload the page to use it; your work stays.

## Dialogs

title-new-project = A new project
title-save-as = Save as a project
title-new-file = A new file
title-rename = Rename the file
title-unsaved = Unsaved changes
title-recover = Unsaved work was found
title-reports = Something needs your attention
title-open-project = Open a project's folder
title-open-file = Open an ACL file, or a zip of a project
title-import-file = Copy a file into the project
title-load-scene = Load a scene
title-save-scene = Save the scene
default-project-name = my-project
project-is-a-folder = A project is a folder that keeps your programs, cubes, positions and globals.
project-name = Project name
project-parent = In the folder
project-template = Start from
project-empty = nothing
file-name = File name
path = Path
type-path = Type a path instead
native-dialog-open = Choose in the dialog that has opened.
unsaved-question = { $name } has changes that are not saved.
recover-question = The last time, { $name } was closed with changes that were not saved. Do you want them back?
recover = Recover
recover-newer = Since then, newer work has been done in { $names }.
recover-both = Keep both
recover-replace = Replace the newer work
recovered-beside = The recovered work is now a project of its own, { $path }
title-save-zip = Save the project as a zip
title-share = Share as a link
title-projects = Your projects
share-about = The link holds the whole project as it is now; nothing is uploaded. Whoever opens it gets a copy of their own.
share-about-exercise = The link holds the exercise, without your programs; nothing is uploaded. Whoever opens it gets a copy of their own.
share-project = The project, with my programs
share-exercise = Only the exercise, to start afresh
share-base = The address of the browser version
share-copy = Copy the link
share-copied = Copied.
projects-about = Projects are kept in this browser, on this device. To keep one safe or take it elsewhere, download it as a zip.
projects-none = There are none yet.
projects-rename = Rename
projects-delete = Delete
projects-open-folder = Open a folder…
projects-delete-question = Delete { $name } from this browser? It cannot be undone.
menu-delete-file = Delete file…
delete-file-question = This deletes the file { $name }. Undo can bring it back until you close the project.
example-not-copied = the example could not be copied
    .help = Choose File, Save project as, and then try again.

## Welcome and tour

welcome = Welcome to scorbot-sim
welcome-text = Press Run to watch the arm stack two cubes, or open another example:
welcome-later = Both are in the menus too.
about-pick-and-place = Put one cube on another
about-tower = Build a tower with a loop and a subroutine
about-pallet = Fill a pallet with relative positions
about-curve = Compute a curve and fly through it
about-semaphore = Two tasks that share the arm
about-trigger = React to an input
about-gravity-feeder = Take parts while there are any
about-rotary-table = Unload a turning table
about-slidebase = Carry a cube along a rail
about-er-vii = Stack with the larger arm
tour-step = { $step } of { $steps }: { $panel }
tour-editor = Write ACL here, and press Run. Mistakes are underlined as you type, and F1 explains the command under the cursor.
tour-view = Drag to look round, drag with the right button to pan, and scroll to zoom. Reset puts the arm and the cubes back.
tour-pendant = Move the arm by hand, as in the lab: tap a key for one step, or hold it. Record Position stores where the arm is, under a name that programs can MOVE to.
tour-objects = Put cubes on the table here, or drag them in the view. Click a cube to record the positions for picking it up.
tour-console = Commands typed here act at once, as at the lab's terminal: try LISTPV POSITION. Programs print and ask here, and faults are explained here.

## Editor

program-text = Program text
editor-no-files = This project has no program yet. Choose File, New file.
find = Find
find-count = { $count ->
        [one] 1 match
       *[other] { $count } matches
    }
replace = Replace
replace-all = All
replace-with = Replace with
suggest-hint = Tab completes
keep-mine = Keep mine
disputed = The saved { $name } is damaged, or was changed elsewhere.
load-theirs = Load the saved one
rename-file = Rename { $name }
no-problems = No problems.
help-search = Search the commands
help-nothing = No command matches.
menu-find-previous = Find previous
find-which = { $number } of { $count }
menu-go-to-line = Go to line…
line-number = Line number
line-range = Go to a line, from 1 to { $last }
cursor-place = Line { $line }, column { $column }
menu-definition = Go to the definition
menu-rename-symbol = Rename everywhere…
menu-format = Format the indentation
menu-zoom-in = Larger text
menu-zoom-out = Smaller text
menu-zoom-usual = Usual text size
no-name-here = there is no variable, position or program at the cursor
defined-in-memory = No file declares { $name }: it is in the controller's memory.
rename-about = It changes in every file, and keeps its value.
rename-new = New name
renamed = { $old } is now { $new }.
rename-taken = { $name } is taken
rename-built-in = { $name } is the controller's own name
rename-with-errors = nothing can be renamed while there are errors: a line with one may hold the name unseen
rename-while-running = stop the programs before renaming
rename-forwarded = the @ command in line { $line } may mean { $name }, and would not be changed
    .help = Make that line a comment, rename, and then change it by hand.
help-example = Example
help-copy = Copy the example
help-in-file = It runs as it is, in a project of its own.
help-fed = Run it in a project of its own, and feed 42 to auxiliary port 1 in the I/O panel.
help-typed = Type these lines at the console, in a project of its own.
help-prints = What it prints includes:

## Tasks and console

no-tasks = No program is loaded.
task-program = Program
task-priority = Priority
task-priority-of = Priority of { $name }
task-state = State
task-run = Run { $name }
task-pause = Pause { $name }
task-step = Step { $name } by one line
task-stop = Stop { $name }
task-idle = not running
task-at-line = { $state }, line { $line }
activity-running = running
activity-suspended = suspended
activity-delayed = delayed
activity-moving = moving
activity-gripping = gripping
activity-waiting = waiting
activity-asking = asking
console-line = Console line
console-empty = Direct mode: a command acts as soon as you press Enter. Try HELP.
console-command = Type a command
console-answer = Answer, then Enter
console-number = The program asks for a number
console-key = The program waits for a key
console-busy = Busy. A aborts.
run-finished = Finished in { $seconds } s.
run-faulted = Ended after { $seconds } s, with a fault.
run-stopped = Stopped after { $seconds } s.
task-paused = paused

## Inputs, outputs and variables

inputs = Inputs
outputs = Outputs
line-disabled = disabled
signals-hint = Click a line to switch it. Right-click to disable or enable it.
tab-scalars = Scalars
tab-arrays = Arrays
tab-positions = Positions
tab-vectors = Vectors
variables-new = New name
variables-none = None yet.
variables-unfold = Elements of { $name }
owner-system = system
owner-global = global
declared-in-file = A file declares it: delete that line.
not-recorded = not recorded
go = Go
go-to = Go to { $name }
here = Here
record-here = Record { $name } where the arm is
form-teach = X, Y and Z in 0.1 mm; pitch and roll in 0.1°.
form-setpv = The encoder count of each axis.
form-teachr = An offset in 0.1 mm and 0.1°.
form-herer = An offset in encoder counts, from wherever the arm is.
form-base = From the position
form-no-base = wherever the arm is

## Pendant

name-base = Base
name-shoulder = Shoulder
name-elbow = Elbow
name-pitch = Pitch
name-roll = Roll
key-mode = XYZ
    Joints
key-mode-tip = Jog the tip along X, Y and Z, or one joint at a time
key-speed = Speed
key-run = Run
key-control = Control
    On/Off
key-abort = Abort
key-axis = Axis { $axis }
key-gripper = Open
    Close
key-record = Record
    Position
key-go = Go
    Position
key-group = Group
    Select
key-enter = Enter
key-home = Home
pendant-entry = Pendant entry
entry-speed = 1 to 100, then Enter
entry-program = program, then Enter
entry-position = name or number, then Enter
pendant-keys = While the pendant or the view has an orange frame, 1 to 5 and Q to T jog, 6 closes, Y opens, and J and X choose the mode.
jog-step = Step
degrees = degrees
counts = counts
grid-cell = Cell
grid-cell-tip = X, Y and Z in cells of 20 mm, half a cube
point-down = Point down
point-down-tip = Turn the gripper to point straight down, as for picking up a cube
readouts-hint = Type over a value to go there.

## Objects and views

objects-units = Places in
objects-cells = grid cells
objects-add = Add a cube
objects-under-gripper = Add one under the gripper
objects-fill = Fill a grid
objects-fill-tip = Rows and columns of cubes, starting at the place above
objects-pitch = From one cube's centre to the next
objects-none = The table is bare.
objects-size = Size
objects-turn = Turn, in degrees
objects-load = Load scene…
objects-save = Save scene…
objects-hint = These are the starting places, which Reset goes back to. In the view, drag things to move them, or click a cube to record positions.
offer-title = Positions for { $cube }
offer-text = Record them with the gripper pointing down and square to the cube.
offer-at = At the cube
offer-above = { $mm } mm above it
offer-done = Recorded { $at } and { $above }
view-picture = The cell in 3D
view-corner = Corner
view-front = Front
view-side = Side
view-top = Top
view-positions = Positions
view-trail = Trail
view-hint = Drag to turn about the point under the pointer; with the right button or Shift, to pan. Scroll to zoom towards the pointer. Drag things to move them, and with Shift by millimetres. Click a position for its moves.
view-section = Side section
view-plan = Plan
view-reach = full reach
view-reach-down = reach pointing down
view-camera = Camera
view-frame-all = Frame everything
view-frame-selection = Frame the selection
view-follow = Follow
view-follow-tip = Stay close to the gripper (G)
view-show = Show
view-reach-on-table = The reach on the table
view-handles = Handles on the gripper
turn-named = Drag to turn { $name }
drag-gripper = Drag the gripper's { $letter }
marker-of = Marker of { $name }
go-straight-to = Go to { $name } in a straight line
insert-line = Insert { $line }
plumb = { $height } mm high
plumb-over = { $height } mm high, { $fall } over { $name }
grasp-holds = ✔ CLOSE would hold { $cube }.
grasp-shallow = The pads barely reach { $cube }: go further in.
grasp-behind = The pads are past { $cube }: come back a little.
grasp-turned = { $cube } is turned { $degrees }° from the pads: roll the gripper.
grasp-wide = The fingers are not open as wide as { $cube }.
grasp-two = Both { $cube } and { $other } are between the fingers.

## Settings

settings-window = Window
settings-language = Language
settings-system = System
settings-theme = Theme
settings-dark = Dark
settings-light = Light
settings-scale = Scale
settings-font = Font
settings-monospace = Fixed
settings-proportional = Proportional
color-background = Background
color-command = Commands
color-name = Names
color-number = Numbers
color-text = Texts
color-comment = Comments
settings-usual-colors = Use the theme's colours
settings-robot = Robot
settings-model = Model
settings-counts = Counts per 90° of axes 1 to 5
settings-counts-of = Counts per 90° of axis { $axis }
settings-robot-hint = Kept with the project. Recorded positions keep their angles.
settings-controller = Controller
settings-jog-steps = Jog steps
settings-warnings = Show warnings
settings-clear-private = Clear private variables when a program ends
settings-unhomed = Start unhomed, as in the lab
settings-unhomed-tip = Takes effect at the next Reset
settings-lines = Lines per tick
settings-not-saved = These settings are not being saved. If the settings file is damaged, correct or delete it.
robot-chosen = The robot is now { $name }.
robot-y-up = Y is now up, Z forward and X to the left, and pitch counts from the vertical. The numbers in your programs' TEACH lines mean other places.
robot-z-up = X is now forward, Y to the left and Z up, and pitch counts from the horizontal. The numbers in your programs' TEACH lines mean other places.
robot-reach = It reaches a cube on the table up to { $new } mm away, instead of { $old } mm.
robot-counts = Its encoders count differently, so the numbers in SETPV and SHIFT lines mean other angles.
robot-println-ends = PRINTLN now ends its line.
robot-println-starts = PRINTLN now starts a new line.
robot-time-pauses = The number after a move's position is now a pause.
robot-time-moves = The number after a move's position is now how long it takes.
robot-trouble = On { $name }, this project does not work as it is:
robot-of-example = This example is written for { $name }, and runs on that. New projects get { $usual }.
settings-smooth = Smooth edges
settings-with-gpu = With a GPU
settings-always = Always
settings-never = Never

## Equipment

equipment-add = Add equipment
kind-box = Fixture
kind-cylinder = Cylinder
kind-conveyor = Conveyor
kind-sensor = Sensor
kind-feeder = Feeder
kind-gravity-feeder = Gravity feeder
kind-rotary-table = Rotary table
kind-slidebase = Slidebase
kind-lamp = Lamp
kind-paper = Paper
field-center = Centre
field-size = Size
field-diameter = Diameter
field-height = Height
field-turn = Turn, °
field-color = Colour
field-colors = Colours
field-from = From
field-to = To
field-width = Width
field-servo = As an axis
field-axis = Axis
field-counts = Counts/mm
field-counts-90 = Counts/90°
field-travel = Travel
field-cylinders = Cylinders
field-present = Part present
field-output = Output
field-input = Input
field-speed = mm/s
field-count = Pieces
field-one-color = One colour
field-on-demand = On demand
settings-impacts = Impacts only warn
field-range = { $name }: { $field } must be from { $least } to { $most }
field-unnamed = every object needs a name
field-same-name = there is already an object called { $name }
field-too-short = the ends of { $name } must be 10 mm or more apart
field-in-table = { $name } would be inside the table
field-overlap = { $first } would overlap { $second }

## Exercises

panel-exercises = Exercises
title-open-exercise = Open an exercise
exercise-choose = Choose an exercise. Each gets a project of its own.
exercise-open = Open your teacher's…
exercise-others = Other exercises
exercise-check = Check
exercise-ghosts = Show the targets
exercise-checking = Checking…
exercise-how = Check runs your project { $cases ->
        [one] once
       *[other] { $cases } times
    }, from the start, as your teacher's marking does.
exercise-other-scene = Your scene differs from the one that is marked. Check uses the exercise's own.
exercise-restore-scene = Use the exercise's scene
exercise-other-robot = Check uses the robot { $name } as it comes, and yours differs.
exercise-restart = Start again
exercise-restart-tip = In a new project. This one is kept.
menu-make-exercise = Make an exercise from this…
title-make-exercise = Make an exercise
make-title = Title
make-brief = Brief
make-brief-hint = Tell students all that is checked.
make-replies = Answers to READ
make-inputs = Inputs, as tick:input=state
make-positions = Give students my positions
make-hints = Allow hints
make-planner = Allow the planner
make-goals = Goals, from how your program ended:
make-no-goals = Tick at least one goal, or every program would pass.
make-no-title = Give it a title.
make-fails = Your solution fails it: { $why }
make-passes = ✔ Your solution passes. It will be left out.
make-save = Save exercise
make-share = Share as a link…
make-saved = The exercise is saved as { $path }, without your solution.
not-an-input = `{ $text }` is not tick:input=state, as in 200:1=1
offer-no-drop = Nothing is dropped
offer-output = Output { $output } ends on
offer-prints = "{ $text }" is printed
offer-output-is = Exactly what yours printed is printed
offer-variable = { $name } ends as { $value }
offer-uses = { $command } is used
offer-untouched = { $cube } is never moved
offer-on = { $cube } ends on { $support }
offer-ends-at = { $cube } ends at { $target }
menu-mark-class = Mark a class…
title-class = Mark a class
class-exercise = Exercise
class-other = Another…
class-zip = Choose a zip…
class-folder = Choose a folder…
class-about = Choose the download from Moodle or Canvas, or a folder with a file or a folder for each student.
class-click = Click a student to open a copy of their work, and watch it run.
class-csv = Save the marks…
class-feedback = Save feedback pages…
title-class-download = The class's download
title-class-csv = Save the marks
title-class-feedback = A folder for the feedback
exercise-summary = Cases passed: { $passed } of { $cases }
exercise-watch = Watch case { $number }
exercise-watching = Showing case { $number }. Reset goes back to your own cell.
exercise-stale = You have changed the project since this check. Check again.

## The lab and the serial ports

panel-lab = Ready for the lab?
panel-planner = Planner
menu-export = Export for the lab…
title-export = Export for the lab
lab-ready = Yes: nothing here is known to be refused by the real controller.
lab-not-ready = Not yet: { $count ->
        [one] one thing works
       *[other] { $count } things work
    } only here.
lab-export-tip = The export rewrites what it can, in a copy, and adds your positions.
declare-all = { $count ->
        [one] Declare the missing name
       *[other] Declare all { $count } missing names
    }
serial-switch = Virtual serial port
serial-device = Device
serial-link = Link to the device
serial-paced = As slow as the real line ({ $baud } baud)
serial-paced-tip = A script that does not wait for the prompt then fails here, as it would in the lab.
serial-off = Lets a Python or MATLAB script drive this arm as it would the real one.
serial-on = Open { $address } in your script.
erased = The controller's memory was erased. Your files are untouched, and Run loads them again.
console-jog = Manual mode: 1-5 and Q-T jog, ~ leaves
com-ports = Auxiliary ports
com-feed = A line to feed the port
com-waiting = Waiting
com-sent = Sent
lab-port = Port
lab-ports = List the ports
lab-no-port-found = No serial port was found. Is the cable plugged in?
lab-port-needed = First choose the controller's port.
lab-no-ports = This browser cannot reach a serial port. To send and pull, use Chrome or Edge on a computer, at an https address.
lab-send = Send to the controller
lab-send-tip = Types the export into it. Before it replaces anything it asks, and saves what is there.
lab-pull = Pull from it
lab-pull-tip = Makes a new project of its programs, positions and globals, and changes none of them.
lab-send-caution = Neither starts a move. Both have met only our virtual controller, so back the real one up first.
lab-connecting = Asking the controller what it holds…
lab-reading = Reading its programs, positions and globals…
lab-loading = Typing the project in…
lab-replace-question = The controller already has { $names }.
lab-replace = Save them here, then replace them
lab-sent = Sent. Start it at the controller's terminal with RUN { $entry }.
lab-sent-data = Sent.
lab-pulled = Pulled.
lab-saved = What the controller held is in { $path }.
lab-open-saved = Open { $name }

## Undo

undone = Undid { $what }.
redone = Redid { $what }.
change-text = the edit in { $name }
change-fix = the fix
change-goals = the change to the planner's goals
plan-show = Show { $name }
fix = Fix
change-scene = the change to the scene
change-memory = the change to { $names }
change-robot = the change of robot
change-name = the renaming of { $name }
change-new-file = the adding of { $name }
change-delete-file = the deleting of { $name }
change-outside = another program's change
file-is-gone = { $name } is no longer in the project

## The debugger

panel-debugger = Debugger
panel-timeline = Timeline
panel-plots = Plots
step-back = Back
    .help = Go back one line, with the whole world
step-over = Step
    .help = Run one line, and all of a GOSUB
step-into = Into
    .help = Run one line, following a GOSUB in
step-out = Out
    .help = Run until this subroutine has ended
run-to-cursor = Run to the cursor
toggle-breakpoint = Set or clear a breakpoint
gutter = Breakpoint margin
paused-breakpoint = Paused at a breakpoint.
paused-change = Paused: { $what } went from { $from } to { $to }.
paused-fault = Paused after a fault. Back shows the world just before it.
nothing-earlier = No earlier line of a program did that.
in-the-past = Rewound to { $seconds } s. Change anything, and the run goes on from here.
taught-later = That would undo the positions and values that you set later. Reset keeps them.
view-preview = Preview
view-preview-tip = Runs a copy of the program: its path, its time and its first fault
preview-finished = Preview: ends after { $seconds } s, without a fault.
preview-fault = Preview: a fault after { $seconds } s.
preview-waits = Preview: after { $seconds } s it waits at { $line }
preview-endless = Preview: still running after { $seconds } s, without a fault.
timeline-scrubber = Time
timeline-lane = Lane of { $name }
timeline-latest = Back to the present
timeline-run = This run
timeline-all = All
timeline-zoom = Ctrl and the wheel zoom the timeline
timeline-empty = Run a program, and each task gets a lane here.
started-by = Started by { $line }
started-by-you = Started by you
plot-angles = Angles °
plot-speeds = Speeds °/s
plot-tip = Tip mm/s
plot-pose = XYZPR
plot-base = Base
plot-shoulder = Shoulder
plot-elbow = Elbow
plot-pitch = Pitch
plot-roll = Roll
title-export-csv = Save the motion as CSV
csv-written = Wrote { $path }
task-focus = Steps follow this task
watch-new = Watch a variable or a comparison
watch-last-write = Go back to the last write of { $name }
watch-stop = Pause when { $name } changes
stop-on-fault = Pause on a fault
stop-on-output = Pause when an output changes
breakpoints-none = Click beside a line number to set a breakpoint.
breakpoint-condition = only if, as N > 3
breakpoint-condition-of = Condition of { $name }
jog-while-paused = The world is paused. Press Stop first, to jog the arm from here.

## The planner

plan-ghosts = Dragging a cube places its ghost
plan-ghosts-sign = Drag a cube to where it should end
plan-how = Say where the cubes should end: drag each onto the table, a cube, a ghost or a box in the view. The planner then works out a program.
plan-remove = Remove the goal { $goal }
plan-choose-cube = Add a goal for…
plan-choose-support = on…
plan-start = Plan
plan-cancel = Stop planning
plan-waiting = Waiting for the cell to stand still…
plan-working = Planning…
plan-exercise = Plan the exercise's goals
plan-reached = The cubes are where they should be.
plan-write = Write the program
plan-run = Run { $name }
plan-click = Click a step or a failed attempt to see that moment.
plan-moment = A moment of the plan. Click it again to see the real cell.
plan-hint = Hint
