// What covers the workbench while it loads, and when it cannot run.

const WORDS = {
  en: {
    loading: "Loading the workbench…",
    starting: "Starting…",
    noWebgl: "This browser has no WebGL2, which draws the workbench. Switch on graphics acceleration in its settings, or try a recent Chrome, Edge, Firefox or Safari.",
    tooOld: "This browser is too old for the workbench. Try a recent Chrome, Edge, Firefox or Safari.",
    noDownload: "The workbench could not be downloaded. Check the connection, and reload.",
    stopped: "The workbench has stopped. Your work is kept, and comes back when you reload.",
    lostGraphics: "The browser has taken the graphics away. Your work is kept, and comes back when you reload.",
    notKept: "The workbench has stopped, and this browser could not keep your latest work. Copy it from below before you reload.",
    reload: "Reload",
  },
  es: {
    loading: "Cargando el banco de trabajo…",
    starting: "Arrancando…",
    noWebgl: "Este navegador no tiene WebGL2, que dibuja el banco de trabajo. Activa la aceleración gráfica en sus ajustes, o prueba con un Chrome, Edge, Firefox o Safari reciente.",
    tooOld: "Este navegador es demasiado antiguo para el banco de trabajo. Prueba con un Chrome, Edge, Firefox o Safari reciente.",
    noDownload: "No se ha podido descargar el banco de trabajo. Comprueba la conexión y recarga.",
    stopped: "El banco de trabajo se ha detenido. Tu trabajo está guardado, y vuelve al recargar.",
    lostGraphics: "El navegador ha retirado los gráficos. Tu trabajo está guardado, y vuelve al recargar.",
    notKept: "El banco de trabajo se ha detenido, y este navegador no ha podido guardar lo último que hiciste. Cópialo de aquí abajo antes de recargar.",
    reload: "Recargar",
  },
};

const language = navigator.language?.startsWith("es") ? "es" : "en";
const words = WORDS[language];
const element = (id) => document.getElementById(id);
let hasFailed = false;

document.documentElement.lang = language;

/** `share` is from 0 to 1. */
export function showProgress(share) {
  if (!hasFailed) {
    element("message").textContent = share < 1 ? words.loading : words.starting;
    element("progress").value = share;
  }
}

export function uncover() {
  element("cover").hidden = !hasFailed;
}

/** `reason` is a key of the words. The first failure stays, since it is the cause of the others. */
export function showFailure(reason, detail = "") {
  if (hasFailed) return;
  hasFailed = true;
  element("cover").hidden = false;
  element("progress").hidden = true;
  element("message").textContent = words[reason];
  element("detail").textContent = detail;
  element("keys").remove();
  Object.assign(element("reload"), { hidden: false, textContent: words.reload, onclick: () => location.reload() });
  window.scorbotStart.reject(new Error(`${words[reason]} ${detail}`));
}
