import java.io.File;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;

/** FACTORY FILE. Prints the milliseconds that reading and classifying take, without the start of the JVM or the OWL API. */
public class Classify {
  public static void main(String[] arguments) throws Exception {
    var factory = (OWLReasonerFactory) Class.forName(arguments[0]).getConstructor().newInstance();
    var manager = OWLManager.createOWLOntologyManager();
    long start = System.nanoTime();
    var reasoner = factory.createReasoner(manager.loadOntologyFromOntologyDocument(new File(arguments[1])));
    reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
    System.out.println("time " + (System.nanoTime() - start) / 1e6);
    System.exit(0);
  }
}
