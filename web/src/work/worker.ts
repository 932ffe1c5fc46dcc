import { type Control, type Reasoner, Sfumato } from "sfumato";
import { isTable } from "../state/document";
import { type Reply, type Request, searches, type Service } from "./protocol";
import { instantiateInParts } from "./split_module";
import { watchStopSignal } from "./stop_signal";

const post = (reply: Reply): void => self.postMessage(reply);
const control: Control = { onProgress: (progress) => post({ progress }) };

function serve(sfumato: Sfumato): Service {
  let reasoner: Reasoner = sfumato.createReasoner();
  return {
    load({ name, text, companions, options }) {
      const fresh = sfumato.createReasoner(options);
      let loading = { ...fresh.addFiles([{ name, text }, ...companions], control), leftOut: [] as string[] };
      // One bad cell should not hold up all else.
      const faulty = new Set(loading.diagnostics.flatMap((d) => (d.severity === "error" ? [d.file] : [])));
      const others = companions.filter((file) => !isTable(file) || !faulty.has(file.name));
      if (others.length < companions.length && fresh.addFiles([{ name, text }, ...others], control).succeeded)
        loading = { ...loading, succeeded: true, leftOut: [...faulty] };
      // With no error to show, only memory can have stopped it.
      if (!loading.succeeded && loading.diagnostics.every((d) => d.severity !== "error"))
        throw new Error("out of memory");
      if (loading.succeeded) fresh.reuse(reasoner);
      (loading.succeeded ? reasoner : fresh).dispose();
      if (loading.succeeded) reasoner = fresh;
      return loading;
    },
    ask: (query, limit) => reasoner.ask(query, { ...control, ...limit }),
    askStated: (index, limit) => reasoner.askStated(index, { ...control, ...limit }),
    explain: (query, count) => reasoner.explain(query, count, control),
    statedQueries: () => reasoner.statedQueries(),
    check: (query) => reasoner.check(query),
    classify: (request) => reasoner.classify(request, control),
    instances: (concept, cutoff) => reasoner.instances(concept, cutoff, control),
    realize: (individual) => reasoner.realize(individual, control),
    score: (request) => reasoner.score(request, control),
    scoreAsCsv: (request) => reasoner.scoreAsCsv(request, control),
    defuzzify: (request) => reasoner.defuzzify(request, control),
    defuzzifyAsCsv: (request) => reasoner.defuzzifyAsCsv(request, control),
    query: (expression, request) => reasoner.query(expression, request, control),
    diagnose: (request, limit) => reasoner.diagnose(request, { ...control, ...limit }),
    textWith: (fix, weakens) => reasoner.textWith(fix, weakens, control),
    repair: (request) => reasoner.repair(request, control),
    repairAsText: (table) => reasoner.repairAsText(table, control),
    whatIf: (request) => reasoner.whatIf(request, control),
    explainVersus: (query, other) => reasoner.explainVersus(query, other, control),
    controllers: () => reasoner.controllers(),
    outputPlot: (request) => reasoner.outputPlot(request, control),
    fit: (request) => reasoner.fit(request, control),
    statistics: () => reasoner.statistics(),
    tree: (request) => reasoner.tree(request, control),
    heatMap: (request) => reasoner.heatMap(request, control),
    summary: () => reasoner.summary(),
    names: () => reasoner.names(),
    write: () => reasoner.write(),
    convert: (syntax) => reasoner.convert(syntax, control),
    merge: (syntax) => reasoner.merge(syntax, control),
    materialize: (syntax, request) => reasoner.materialize(syntax, request, control),
    select: (query, cutoff) => reasoner.select(query, cutoff, control),
    smtlib: (query) => reasoner.smtlib(query, control),
    milp: (query) => reasoner.milp(query, control),
    crisp: (request) => reasoner.crisp(request, control),
    partitions: (request) => reasoner.partitions(request, control),
    sheet: (request) => reasoner.sheet(request, control),
    table: (request) => reasoner.table(request, control),
    entities: () => reasoner.entities(control),
    subject: (line) => reasoner.subject(line),
    step: (request) => reasoner.step(request, control),
    forest: (request) => reasoner.forest(request, control),
    plots: () => reasoner.plots(),
    drawPlot: (request) => reasoner.drawPlot(request),
    constants: () => sfumato.constants(),
    decode: (files, encoding) => sfumato.decode(files, encoding),
    toCsv: (answers) => sfumato.toCsv(answers),
    moveHandle: (plot, handle, value) => sfumato.moveHandle(plot, handle, value),
  };
}

const service = Sfumato.load(instantiateInParts).then(serve);

self.onmessage = ({ data: { method, args, stopSignal } }: MessageEvent<Request>) => {
  service
    .then((methods) => {
      const isRaised = watchStopSignal(stopSignal);
      let wasStopped = false;
      control.shouldStop = searches.includes(method) ? () => (wasStopped ||= isRaised()) : undefined;
      const value = (methods[method] as (...values: unknown[]) => unknown)(...args);
      post({ value, wasStopped });
    })
    // After a trap the module's memory cannot be trusted, so the page replaces this worker.
    .catch((error: unknown) => post({ failure: error instanceof Error ? error.message : String(error) }));
};
