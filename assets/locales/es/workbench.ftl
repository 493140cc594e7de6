## Words that many places use

ok = Aceptar
cancel = Cancelar
close = Cerrar
close-named = Cerrar { $name }
create = Crear
open = Abrir
back = Atrás
next = Siguiente
record = Grabar
discard = Descartar
edit-named = Editar { $name }
delete-named = Borrar { $name }
delete-for-good = Sí, borrar { $name }
name-of = Nombre de { $name }

## Panels

panel-editor = Editor
panel-files = Archivos
panel-problems = Problemas
panel-tasks = Tareas
panel-help = Comandos
panel-3d = Vista 3D
panel-2d = Vista 2D
panel-console = Consola
panel-io = E/S
panel-variables = Variables
panel-pendant = Botonera
panel-objects = Objetos
panel-settings = Ajustes
panel-float = Separar en una ventana
panel-maximise = Maximizar
panel-maximise-named = Maximizar { $name }
panel-restore = Volver a todos los paneles
panel-dock = Acoplar en su sitio habitual
panel-close = Cerrar el panel
panel-more = Clic derecho en una pestaña para cerrarla o moverla.
menu-maximise = Maximizar un panel, o volver
menu-panels = Paneles

## Menus, toolbar and status bar

menu-file = Archivo
menu-edit = Editar
menu-run = Programa
menu-view = Ver
menu-help = Ayuda
menu-new-project = Nuevo proyecto…
menu-open-project = Abrir proyecto…
menu-open-file = Abrir un archivo o un zip…
menu-recent = Recientes
menu-examples = Ejemplos
menu-new-file = Nuevo archivo…
menu-import-file = Añadir un archivo…
menu-rename = Renombrar archivo…
menu-save = Guardar
menu-save-as = Guardar proyecto como…
menu-quit = Salir
menu-undo = Deshacer
menu-redo = Rehacer
menu-cut = Cortar
menu-copy = Copiar
menu-paste = Pegar
menu-find = Buscar…
menu-find-next = Buscar siguiente
menu-replace = Reemplazar…
menu-comment = Comentar o descomentar
menu-reset-layout = Restablecer la disposición
menu-help-command = Ayuda sobre este comando
menu-tour = Hacer la visita guiada
run = Ejecutar
run-tip = Ejecuta las líneas que están fuera de PROGRAM y después el programa principal (F5)
continue = Continuar
pause = Pausa
pause-tip = Lo congela todo, incluso a mitad de un movimiento (F6)
stop = Parar
stop-tip = Aborta todos los programas y detiene el brazo (Mayús+F5)
reset-cell = Reiniciar
reset-cell-tip = Devuelve el brazo y los cubos a su sitio. Las posiciones y variables se conservan. (Ctrl+R)
emergency-stop = Parada de emergencia
emergency-stop-tip = Lo aborta todo y corta los motores y las salidas (F12)
playback = Reproducción
fastest = Máxima
servos-are-off = Servos apagados
control-on = Encender
is-not-homed = Sin HOME
state-ready = Listo
state-running = En marcha
state-paused = En pausa
built-in-example = Un ejemplo incluido. Al editarlo se hace una copia tuya.
simulation-died = La simulación se ha detenido por un fallo interno. Tu texto está a salvo: guárdalo y vuelve a abrir el programa.
saved = Guardado: { $name }
loaded-scene = Escena cargada: { $path }
copied-example = Ahora trabajas en tu propia copia, en { $path }
menu-save-zip = Guardar en un zip…
menu-download-zip = Descargar en un zip
menu-share = Compartir con un enlace…
storage-refused = Este navegador no está guardando tu trabajo: su almacenamiento está lleno o desactivado. Descarga el proyecto antes de cerrar la página.
site-updated = Ha llegado una versión nueva. Recarga la página para usarla; tu trabajo se conserva.

## Dialogs

title-new-project = Un proyecto nuevo
title-save-as = Guardar como proyecto
title-new-file = Un archivo nuevo
title-rename = Renombrar el archivo
title-unsaved = Cambios sin guardar
title-recover = Hay trabajo sin guardar
title-reports = Algo requiere tu atención
title-open-project = Abrir la carpeta de un proyecto
title-open-file = Abrir un archivo ACL, o el zip de un proyecto
title-import-file = Copiar un archivo al proyecto
title-load-scene = Cargar una escena
title-save-scene = Guardar la escena
default-project-name = mi-proyecto
project-is-a-folder = Un proyecto es una carpeta que guarda tus programas, cubos, posiciones y globales.
project-name = Nombre del proyecto
project-parent = En la carpeta
project-template = Partir de
project-empty = nada
file-name = Nombre del archivo
path = Ruta
type-path = Escribir una ruta
native-dialog-open = Elige en el diálogo que se ha abierto.
unsaved-question = { $name } tiene cambios sin guardar.
recover-question = La última vez, { $name } se cerró con cambios sin guardar. ¿Quieres recuperarlos?
recover = Recuperar
recover-newer = Desde entonces se ha hecho trabajo más reciente en { $names }.
recover-both = Conservar ambos
recover-replace = Reemplazar lo más reciente
recovered-beside = El trabajo recuperado es ahora un proyecto aparte, { $path }
title-save-zip = Guardar el proyecto en un zip
title-share = Compartir con un enlace
title-projects = Tus proyectos
share-about = El enlace contiene el proyecto entero tal como está ahora; no se sube nada. Quien lo abra recibe su propia copia.
share-about-exercise = El enlace contiene el ejercicio, sin tus programas; no se sube nada. Quien lo abra recibe su propia copia.
share-project = El proyecto, con mis programas
share-exercise = Solo el ejercicio, para empezar de cero
share-base = La dirección de la versión para navegador
share-copy = Copiar el enlace
share-copied = Copiado.
projects-about = Los proyectos se guardan en este navegador, en este dispositivo. Para ponerlos a salvo o llevártelos, descárgalos en un zip.
projects-none = Todavía no hay ninguno.
projects-rename = Renombrar
projects-delete = Eliminar
projects-open-folder = Abrir una carpeta…
projects-delete-question = ¿Eliminar { $name } de este navegador? No se puede deshacer.
menu-delete-file = Borrar archivo…
delete-file-question = Se borrará el archivo { $name }. Deshacer puede recuperarlo hasta que cierres el proyecto.
example-not-copied = no se pudo copiar el ejemplo
    .help = Elige Archivo, Guardar proyecto como, y vuelve a intentarlo.

## Welcome and tour

welcome = Te damos la bienvenida a scorbot-sim
welcome-text = Pulsa Ejecutar para ver cómo el brazo apila dos cubos, o abre otro ejemplo:
welcome-later = También están en los menús.
about-pick-and-place = Poner un cubo sobre otro
about-tower = Levantar una torre con un bucle y una subrutina
about-pallet = Llenar un palé con posiciones relativas
about-curve = Calcular una curva y recorrerla
about-semaphore = Dos tareas que comparten el brazo
about-trigger = Reaccionar a una entrada
about-gravity-feeder = Tomar piezas mientras queden
about-rotary-table = Descargar una mesa giratoria
about-slidebase = Llevar un cubo por un carril
about-er-vii = Apilar con el brazo grande
tour-step = { $step } de { $steps }: { $panel }
tour-editor = Escribe aquí en ACL y pulsa Ejecutar. Los errores se subrayan al escribir y F1 explica el comando que hay bajo el cursor.
tour-view = Arrastra para girar la vista, arrastra con el botón derecho para desplazarla y usa la rueda para acercar. Reiniciar devuelve el brazo y los cubos a su sitio.
tour-pendant = Mueve el brazo a mano, como en el laboratorio: pulsa una tecla para dar un paso o mantenla pulsada. Grabar Posición guarda dónde está el brazo, con un nombre que los programas usan en MOVE.
tour-objects = Pon cubos en la mesa desde aquí o arrástralos en la vista. Haz clic en un cubo para grabar las posiciones con que cogerlo.
tour-console = Los comandos que escribas aquí actúan al momento, como en el terminal del laboratorio: prueba LISTPV POSITION. Aquí escriben y preguntan los programas, y aquí se explican los fallos.

## Editor

program-text = Texto del programa
editor-no-files = Este proyecto aún no tiene programas. Elige Archivo, Nuevo archivo.
find = Buscar
find-count = { $count ->
        [one] 1 resultado
       *[other] { $count } resultados
    }
replace = Reemplazar
replace-all = Todos
replace-with = Reemplazar por
suggest-hint = Tab completa
keep-mine = Conservar la mía
disputed = El { $name } guardado está dañado o ha cambiado en otro sitio.
load-theirs = Cargar lo guardado
rename-file = Renombrar { $name }
no-problems = No hay problemas.
help-search = Buscar en los comandos
help-nothing = Ningún comando coincide.
menu-find-previous = Buscar anterior
find-which = { $number } de { $count }
menu-go-to-line = Ir a la línea…
line-number = Número de línea
line-range = Ir a una línea, de 1 a { $last }
cursor-place = Línea { $line }, columna { $column }
menu-definition = Ir a la definición
menu-rename-symbol = Renombrar en todas partes…
menu-format = Ordenar la sangría
menu-zoom-in = Texto más grande
menu-zoom-out = Texto más pequeño
menu-zoom-usual = Tamaño habitual del texto
no-name-here = en el cursor no hay ninguna variable, posición ni programa
defined-in-memory = Ningún archivo declara { $name }: está en la memoria del controlador.
rename-about = Cambia en todos los archivos, y conserva su valor.
rename-new = Nombre nuevo
renamed = { $old } es ahora { $new }.
rename-taken = { $name } ya está en uso
rename-built-in = { $name } es un nombre propio del controlador
rename-with-errors = no se puede renombrar mientras haya errores: una línea con uno podría ocultar el nombre
rename-while-running = detén los programas antes de renombrar
rename-forwarded = el comando @ de la línea { $line } puede referirse a { $name }, y no se cambiaría
    .help = Convierte esa línea en comentario, renombra, y cámbiala luego a mano.
help-example = Ejemplo
help-copy = Copiar el ejemplo
help-in-file = Funciona tal cual, en un proyecto propio.
help-fed = Ejecútalo en un proyecto propio, y envía 42 al puerto auxiliar 1 en el panel E/S.
help-typed = Escribe estas líneas en la consola, en un proyecto propio.
help-prints = Lo que imprime incluye:

## Tasks and console

no-tasks = No hay ningún programa cargado.
task-program = Programa
task-priority = Prioridad
task-priority-of = Prioridad de { $name }
task-state = Estado
task-run = Ejecutar { $name }
task-pause = Pausar { $name }
task-step = Avanzar una línea de { $name }
task-stop = Parar { $name }
task-idle = parado
task-at-line = { $state }, línea { $line }
activity-running = ejecutando
activity-suspended = suspendido
activity-delayed = en DELAY
activity-moving = moviendo
activity-gripping = con la pinza
activity-waiting = esperando
activity-asking = preguntando
console-line = Línea de la consola
console-empty = Modo directo: cada comando actúa en cuanto pulsas Intro. Prueba HELP.
console-command = Escribe un comando
console-answer = Responde y pulsa Intro
console-number = El programa pide un número
console-key = El programa espera una tecla
console-busy = Ocupado. A aborta.
run-finished = Terminó en { $seconds } s.
run-faulted = Terminó tras { $seconds } s, con un fallo.
run-stopped = Detenido tras { $seconds } s.
task-paused = en pausa

## Inputs, outputs and variables

inputs = Entradas
outputs = Salidas
line-disabled = deshabilitada
signals-hint = Haz clic en una línea para conmutarla. Con el botón derecho se deshabilita o se habilita.
tab-scalars = Escalares
tab-arrays = Arrays
tab-positions = Posiciones
tab-vectors = Vectores
variables-new = Nombre nuevo
variables-none = Todavía no hay.
variables-unfold = Elementos de { $name }
owner-system = del sistema
owner-global = global
declared-in-file = Lo declara un archivo: borra esa línea.
not-recorded = sin grabar
go = Ir
go-to = Ir a { $name }
here = Aquí
record-here = Grabar { $name } donde está el brazo
form-teach = X, Y y Z en 0,1 mm; cabeceo y giro en 0,1°.
form-setpv = La cuenta de encoder de cada eje.
form-teachr = Un desplazamiento en 0,1 mm y 0,1°.
form-herer = Un desplazamiento en cuentas de encoder, desde donde esté el brazo.
form-base = Desde la posición
form-no-base = donde esté el brazo

## Pendant

name-base = Base
name-shoulder = Hombro
name-elbow = Codo
name-pitch = Cabeceo
name-roll = Giro
key-mode = XYZ
    Ejes
key-mode-tip = Mueve la punta en X, Y y Z, o cada articulación por separado
key-speed = Velocidad
key-run = Ejecutar
key-control = Control
    On/Off
key-abort = Abortar
key-axis = Eje { $axis }
key-gripper = Abrir
    Cerrar
key-record = Grabar
    Posición
key-go = Ir a
    Posición
key-group = Elegir
    Grupo
key-enter = Intro
key-home = Origen
pendant-entry = Entrada de la botonera
entry-speed = de 1 a 100, e Intro
entry-program = programa, e Intro
entry-position = nombre o número, e Intro
pendant-keys = Mientras la botonera o la vista tenga un marco naranja, 1 a 5 y Q a T mueven, 6 cierra, Y abre, y J y X eligen el modo.
jog-step = Paso
degrees = grados
counts = cuentas
grid-cell = Celda
grid-cell-tip = X, Y y Z en celdas de 20 mm, medio cubo
point-down = Apuntar abajo
point-down-tip = Gira la pinza para que apunte hacia abajo, como para coger un cubo
readouts-hint = Escribe sobre un valor para ir allí.

## Objects and views

objects-units = Lugares en
objects-cells = celdas
objects-add = Añadir un cubo
objects-under-gripper = Añadir uno bajo la pinza
objects-fill = Llenar una rejilla
objects-fill-tip = Filas y columnas de cubos, desde el lugar de arriba
objects-pitch = Del centro de un cubo al del siguiente
objects-none = La mesa está vacía.
objects-size = Lado
objects-turn = Giro, en grados
objects-load = Cargar escena…
objects-save = Guardar escena…
objects-hint = Son los lugares de partida, a los que vuelve Reiniciar. En la vista, arrastra las cosas para moverlas, o haz clic en un cubo para grabar posiciones.
offer-title = Posiciones para { $cube }
offer-text = Grábalas con la pinza hacia abajo y alineada con el cubo.
offer-at = En el cubo
offer-above = { $mm } mm por encima
offer-done = Grabadas { $at } y { $above }
view-picture = La célula en 3D
view-corner = Esquina
view-front = Frente
view-side = Lado
view-top = Arriba
view-positions = Posiciones
view-trail = Estela
view-hint = Arrastra para girar en torno al punto bajo el puntero; con el botón derecho o Mayús, para desplazar. La rueda acerca hacia el puntero. Arrastra las cosas para moverlas, y con Mayús por milímetros. Haz clic en una posición para ver sus movimientos.
view-section = Sección lateral
view-plan = Planta
view-reach = alcance total
view-reach-down = alcance hacia abajo
view-camera = Cámara
view-frame-all = Encuadrar todo
view-frame-selection = Encuadrar la selección
view-follow = Seguir
view-follow-tip = Quedarse cerca de la pinza (G)
view-show = Mostrar
view-reach-on-table = El alcance sobre la mesa
view-handles = Tiradores en la pinza
turn-named = Arrastra para girar { $name }
drag-gripper = Arrastra la { $letter } de la pinza
marker-of = Marca de { $name }
go-straight-to = Ir a { $name } en línea recta
insert-line = Insertar { $line }
plumb = a { $height } mm de altura
plumb-over = a { $height } mm de altura, { $fall } sobre { $name }
grasp-holds = ✔ CLOSE sujetaría { $cube }.
grasp-shallow = Las almohadillas apenas llegan a { $cube }: acércate más.
grasp-behind = Las almohadillas han pasado { $cube }: retrocede un poco.
grasp-turned = { $cube } está girado { $degrees }° respecto a las almohadillas: gira la pinza.
grasp-wide = Los dedos no están tan abiertos como { $cube }.
grasp-two = { $cube } y { $other } están a la vez entre los dedos.

## Settings

settings-window = Ventana
settings-language = Idioma
settings-system = Sistema
settings-theme = Tema
settings-dark = Oscuro
settings-light = Claro
settings-scale = Escala
settings-font = Letra
settings-monospace = Fija
settings-proportional = Proporcional
color-background = Fondo
color-command = Comandos
color-name = Nombres
color-number = Números
color-text = Textos
color-comment = Comentarios
settings-usual-colors = Usar los colores del tema
settings-robot = Robot
settings-model = Modelo
settings-counts = Cuentas por 90° de los ejes 1 a 5
settings-counts-of = Cuentas por 90° del eje { $axis }
settings-robot-hint = Se guarda con el proyecto. Las posiciones grabadas conservan sus ángulos.
settings-controller = Controlador
settings-jog-steps = Pasos manuales
settings-warnings = Mostrar los avisos
settings-clear-private = Borrar las variables privadas al acabar
settings-unhomed = Empezar sin HOME, como en el laboratorio
settings-unhomed-tip = Se aplica en el próximo Reiniciar
settings-lines = Líneas por tic
settings-not-saved = Estos ajustes no se están guardando. Si el archivo de ajustes está dañado, corrígelo o bórralo.
robot-chosen = El robot es ahora { $name }.
robot-y-up = Ahora Y va hacia arriba, Z hacia delante y X a la izquierda, y el cabeceo se cuenta desde la vertical. Los números de tus líneas TEACH son otros lugares.
robot-z-up = Ahora X va hacia delante, Y a la izquierda y Z hacia arriba, y el cabeceo se cuenta desde la horizontal. Los números de tus líneas TEACH son otros lugares.
robot-reach = Alcanza un cubo sobre la mesa hasta a { $new } mm, en vez de { $old } mm.
robot-counts = Sus codificadores cuentan de otro modo: los números de SETPV y SHIFT son otros ángulos.
robot-println-ends = PRINTLN termina ahora su línea.
robot-println-starts = PRINTLN empieza ahora una línea nueva.
robot-time-pauses = El número tras la posición de un movimiento es ahora una pausa.
robot-time-moves = El número tras la posición de un movimiento es ahora su duración.
robot-trouble = En { $name }, este proyecto no funciona tal como está:
robot-of-example = Este ejemplo está escrito para { $name }, y usa ese robot. Los proyectos nuevos usan { $usual }.
settings-smooth = Bordes suaves
settings-with-gpu = Con GPU
settings-always = Siempre
settings-never = Nunca

## Equipment

equipment-add = Añadir equipo
kind-box = Elemento fijo
kind-cylinder = Cilindro
kind-conveyor = Cinta
kind-sensor = Sensor
kind-feeder = Alimentador
kind-gravity-feeder = Alimentador por gravedad
kind-rotary-table = Mesa giratoria
kind-slidebase = Base lineal
kind-lamp = Lámpara
kind-paper = Papel
field-center = Centro
field-size = Tamaño
field-diameter = Diámetro
field-height = Altura
field-turn = Giro, °
field-color = Color
field-colors = Colores
field-from = Desde
field-to = Hasta
field-width = Ancho
field-servo = Como eje
field-axis = Eje
field-counts = Cuentas/mm
field-counts-90 = Cuentas/90°
field-travel = Recorrido
field-cylinders = Cilindros
field-present = Hay pieza
field-output = Salida
field-input = Entrada
field-speed = mm/s
field-count = Piezas
field-one-color = Un solo color
field-on-demand = A demanda
settings-impacts = Los choques solo avisan
field-range = { $name }: { $field } debe ir de { $least } a { $most }
field-unnamed = cada objeto necesita un nombre
field-same-name = ya hay un objeto llamado { $name }
field-too-short = los extremos de { $name } deben estar a 10 mm o más
field-in-table = { $name } quedaría dentro de la mesa
field-overlap = { $first } se solaparía con { $second }

## Exercises

panel-exercises = Ejercicios
title-open-exercise = Abrir un ejercicio
exercise-choose = Elige un ejercicio. Cada uno tiene su propio proyecto.
exercise-open = Abrir uno de clase…
exercise-others = Otros ejercicios
exercise-check = Comprobar
exercise-ghosts = Ver los objetivos
exercise-checking = Comprobando…
exercise-how = Comprobar ejecuta tu proyecto { $cases ->
        [one] una vez
       *[other] { $cases } veces
    }, desde el principio, igual que en la corrección.
exercise-other-scene = Tu escena no es la que se corrige. Comprobar usa la del ejercicio.
exercise-restore-scene = Usar la escena del ejercicio
exercise-other-robot = Comprobar usa el robot { $name } tal cual, y el tuyo es distinto.
exercise-restart = Empezar de nuevo
exercise-restart-tip = En un proyecto nuevo. Este se conserva.
menu-make-exercise = Crear un ejercicio con esto…
title-make-exercise = Crear un ejercicio
make-title = Título
make-brief = Enunciado
make-brief-hint = Di a los estudiantes todo lo que se comprueba.
make-replies = Respuestas a READ
make-inputs = Entradas, como tic:entrada=estado
make-positions = Dar mis posiciones a los estudiantes
make-hints = Permitir pistas
make-planner = Permitir el planificador
make-goals = Objetivos, según cómo acabó tu programa:
make-no-goals = Marca al menos un objetivo, o aprobaría cualquier programa.
make-no-title = Ponle un título.
make-fails = Tu solución no lo supera: { $why }
make-passes = ✔ Tu solución lo supera. No se incluirá.
make-save = Guardar el ejercicio
make-share = Compartir como enlace…
make-saved = El ejercicio se guardó como { $path }, sin tu solución.
not-an-input = `{ $text }` no es tic:entrada=estado, como en 200:1=1
offer-no-drop = No se deja caer nada
offer-output = La salida { $output } acaba activa
offer-prints = Se escribe "{ $text }"
offer-output-is = Se escribe exactamente lo que escribió el tuyo
offer-variable = { $name } acaba valiendo { $value }
offer-uses = Se usa { $command }
offer-untouched = { $cube } no se mueve nunca
offer-on = { $cube } acaba sobre { $support }
offer-ends-at = { $cube } acaba en { $target }
menu-mark-class = Corregir una clase…
title-class = Corregir una clase
class-exercise = Ejercicio
class-other = Otro…
class-zip = Elegir un zip…
class-folder = Elegir una carpeta…
class-about = Elige la descarga de Moodle o Canvas, o una carpeta con un archivo o una carpeta por estudiante.
class-click = Haz clic en un estudiante para abrir una copia de su trabajo y verlo ejecutarse.
class-csv = Guardar las notas…
class-feedback = Guardar las páginas de comentarios…
title-class-download = La descarga de la clase
title-class-csv = Guardar las notas
title-class-feedback = Una carpeta para los comentarios
exercise-summary = Casos superados: { $passed } de { $cases }
exercise-watch = Ver el caso { $number }
exercise-watching = Se muestra el caso { $number }. Reiniciar vuelve a tu propia célula.
exercise-stale = Has cambiado el proyecto desde esta comprobación. Comprueba de nuevo.

## The lab and the serial ports

panel-lab = ¿Listo para el laboratorio?
panel-planner = Planificador
menu-export = Exportar para el laboratorio…
title-export = Exportar para el laboratorio
lab-ready = Sí: no hay nada que se sepa que el controlador real rechace.
lab-not-ready = Aún no: { $count ->
        [one] hay una cosa que solo funciona
       *[other] hay { $count } cosas que solo funcionan
    } aquí.
lab-export-tip = La exportación reescribe lo que puede, en una copia, y añade tus posiciones.
declare-all = { $count ->
        [one] Declarar el nombre que falta
       *[other] Declarar los { $count } nombres que faltan
    }
serial-switch = Puerto serie virtual
serial-device = Dispositivo
serial-link = Enlace al dispositivo
serial-paced = Tan lento como la línea real ({ $baud } baudios)
serial-paced-tip = Así, un script que no espera al indicador falla aquí igual que en el laboratorio.
serial-off = Permite que un script de Python o MATLAB maneje este brazo como el real.
serial-on = Abre { $address } en tu script.
erased = Se ha borrado la memoria del controlador. Tus archivos están intactos y Ejecutar los vuelve a cargar.
console-jog = Modo manual: 1-5 y Q-T mueven, ~ sale
com-ports = Puertos auxiliares
com-feed = Una línea para el puerto
com-waiting = En espera
com-sent = Enviado
lab-port = Puerto
lab-ports = Listar los puertos
lab-no-port-found = No se encontró ningún puerto serie. ¿Está conectado el cable?
lab-port-needed = Elige antes el puerto del controlador.
lab-no-ports = Este navegador no puede usar un puerto serie. Para enviar y traer, usa Chrome o Edge en un ordenador, con una dirección https.
lab-send = Enviar al controlador
lab-send-tip = Escribe la exportación en él. Antes de reemplazar algo pregunta, y guarda lo que hay.
lab-pull = Traer de él
lab-pull-tip = Crea un proyecto nuevo con sus programas, posiciones y globales, sin cambiarlos.
lab-send-caution = Ninguno inicia un movimiento. Solo se han probado con nuestro controlador virtual: haz antes una copia del real.
lab-connecting = Preguntando al controlador qué contiene…
lab-reading = Leyendo sus programas, posiciones y globales…
lab-loading = Escribiendo el proyecto…
lab-replace-question = El controlador ya tiene { $names }.
lab-replace = Guardarlos aquí y reemplazarlos
lab-sent = Enviado. Inícialo en el terminal del controlador con RUN { $entry }.
lab-sent-data = Enviado.
lab-pulled = Traído.
lab-saved = Lo que contenía el controlador está en { $path }.
lab-open-saved = Abrir { $name }

## Undo

undone = Deshecho: { $what }.
redone = Rehecho: { $what }.
change-text = la edición de { $name }
change-fix = la corrección
change-goals = el cambio en las metas del planificador
plan-show = Ver { $name }
fix = Corregir
change-scene = el cambio en la escena
change-memory = el cambio en { $names }
change-robot = el cambio de robot
change-name = el cambio de nombre de { $name }
change-new-file = la creación de { $name }
change-delete-file = el borrado de { $name }
change-outside = el cambio de otro programa
file-is-gone = { $name } ya no está en el proyecto

## The debugger

panel-debugger = Depurador
panel-timeline = Cronograma
panel-plots = Gráficas
step-back = Atrás
    .help = Retrocede una línea, con todo el mundo
step-over = Paso
    .help = Ejecuta una línea, y un GOSUB entero
step-into = Entrar
    .help = Ejecuta una línea, entrando en un GOSUB
step-out = Salir
    .help = Ejecuta hasta que acabe esta subrutina
run-to-cursor = Ejecutar hasta el cursor
toggle-breakpoint = Poner o quitar un punto de parada
gutter = Margen de puntos de parada
paused-breakpoint = En pausa en un punto de parada.
paused-change = En pausa: { $what } pasó de { $from } a { $to }.
paused-fault = En pausa tras un fallo. Atrás muestra el mundo justo antes.
nothing-earlier = Ninguna línea anterior de un programa hizo eso.
in-the-past = Rebobinado a { $seconds } s. Si cambias algo, la ejecución sigue desde aquí.
taught-later = Eso desharía las posiciones y valores que pusiste después. Reiniciar los conserva.
view-preview = Previsión
view-preview-tip = Ejecuta una copia del programa: su trayectoria, su tiempo y su primer fallo
preview-finished = Previsión: termina a los { $seconds } s, sin fallos.
preview-fault = Previsión: un fallo a los { $seconds } s.
preview-waits = Previsión: a los { $seconds } s espera en { $line }
preview-endless = Previsión: sigue en marcha a los { $seconds } s, sin fallos.
timeline-scrubber = Tiempo
timeline-lane = Carril de { $name }
timeline-latest = Volver al presente
timeline-run = Esta vez
timeline-all = Todo
timeline-zoom = Ctrl y la rueda amplían el cronograma
timeline-empty = Ejecuta un programa y cada tarea tendrá aquí su carril.
started-by = Iniciada por { $line }
started-by-you = Iniciada por ti
plot-angles = Ángulos °
plot-speeds = Veloc. °/s
plot-tip = Punta mm/s
plot-pose = XYZPR
plot-base = Base
plot-shoulder = Hombro
plot-elbow = Codo
plot-pitch = Cabeceo
plot-roll = Giro
title-export-csv = Guardar el movimiento como CSV
csv-written = Se ha escrito { $path }
task-focus = Los pasos siguen a esta tarea
watch-new = Vigilar una variable o una comparación
watch-last-write = Volver a la última escritura de { $name }
watch-stop = Pausar cuando cambie { $name }
stop-on-fault = Pausar en un fallo
stop-on-output = Pausar si cambia una salida
breakpoints-none = Haz clic junto a un número de línea para poner un punto de parada.
breakpoint-condition = solo si, como N > 3
breakpoint-condition-of = Condición de { $name }
jog-while-paused = El mundo está en pausa. Pulsa antes Parar para mover el brazo desde aquí.

## El planificador

plan-ghosts = Arrastrar un cubo coloca su fantasma
plan-ghosts-sign = Arrastra un cubo adonde debe acabar
plan-how = Di dónde deben acabar los cubos: arrastra cada uno en la vista a la mesa, un cubo, un fantasma o una caja. El planificador escribe entonces un programa.
plan-remove = Quitar la meta { $goal }
plan-choose-cube = Añadir meta para…
plan-choose-support = sobre…
plan-start = Planificar
plan-cancel = Dejar de planificar
plan-waiting = Esperando a que la celda se detenga…
plan-working = Planificando…
plan-exercise = Planificar las metas del ejercicio
plan-reached = Los cubos están donde deben.
plan-write = Escribir el programa
plan-run = Ejecutar { $name }
plan-click = Pulsa un paso o un intento fallido para ver ese momento.
plan-moment = Un momento del plan. Púlsalo de nuevo para ver la celda real.
plan-hint = Pista
