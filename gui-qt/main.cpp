#include <QApplication>
#include <QCommandLineParser>

#include "main_window.hpp"

int main(int count, char** words) {
  const QApplication application(count, words);
  QApplication::setOrganizationName("Sfumato");
  QApplication::setApplicationName("sfumato-gui");
  QApplication::setApplicationVersion(sfumato::gui::qt(sfumato::version()));

  QCommandLineParser parser;
  parser.setApplicationDescription("Shows why a fuzzy ontology behaves as it does.");
  parser.addHelpOption();
  parser.addVersionOption();
  parser.addPositionalArgument("file", "An ontology in the fuzzyDL language.", "[file]");
  parser.process(application);
  if (parser.positionalArguments().size() > 1) parser.showHelp(2);

  sfumato::gui::MainWindow window;
  window.show();
  if (!parser.positionalArguments().isEmpty()) window.document().open(parser.positionalArguments()[0]);
  return QApplication::exec();
}
