import java.io.File;
import java.io.FileOutputStream;
import java.io.OutputStream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.*;
import org.semanticweb.owlapi.model.*;

/**
 * Opens each file of a folder with the OWL API, as Protégé does, and saves it beside itself in every syntax.
 * Manchester syntax cannot hold every axiom, so what the OWL API reads back from it is saved too.
 */
public class Resave {
  public static void main(String[] arguments) throws Exception {
    for (File file : new File(arguments[0]).listFiles()) {
      OWLOntology ontology = load(file);
      save(ontology, new FunctionalSyntaxDocumentFormat(), file + ".ofn");
      save(ontology, new OWLXMLDocumentFormat(), file + ".owx");
      save(ontology, new RDFXMLDocumentFormat(), file + ".owl");
      save(ontology, new TurtleDocumentFormat(), file + ".ttl");
      save(ontology, new ManchesterSyntaxDocumentFormat(), file + ".omn");
      try {
        save(load(new File(file + ".omn")), new FunctionalSyntaxDocumentFormat(), file + ".omn.ofn");
      } catch (OWLOntologyCreationException unreadable) {
        // It does not read all that it writes.
      }
    }
  }

  private static OWLOntology load(File file) throws OWLOntologyCreationException {
    return OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(file);
  }

  private static void save(OWLOntology ontology, OWLDocumentFormat format, String path) throws Exception {
    try (OutputStream stream = new FileOutputStream(path)) {
      ontology.saveOntology(format, stream);
    }
  }
}
