// A QuickFIX initiator that a test steers. It reads "out", "in" or a message's fields from its
// input, and prints each message that has passed QuickFIX's validation.
#include <quickfix/Application.h>
#include <quickfix/FileStore.h>
#include <quickfix/Session.h>
#include <quickfix/SocketInitiator.h>

#include <algorithm>
#include <iostream>
#include <mutex>

void print(std::string line) {
  static std::mutex lock;
  std::lock_guard<std::mutex> held(lock);
  std::replace(line.begin(), line.end(), '\x01', '|');
  std::cout << line << std::endl;
}

struct Client : FIX::NullApplication {
  void onLogon(const FIX::SessionID&) override { print("logon"); }
  void onLogout(const FIX::SessionID&) override { print("logout"); }
  void toAdmin(FIX::Message& message, const FIX::SessionID& id) override {
    std::string kind = message.getHeader().getField(35), password = getenv("BOXTERM_FIX_PASSWORD");
    if (kind == "3") print("invalid " + message.toString());
    if (kind != "A") return;
    bool is_old = id.getBeginString() == "FIX.4.2";
    if (is_old) message.setField(95, std::to_string(password.size()));
    message.setField(is_old ? 96 : 554, password);
  }
  void fromApp(const FIX::Message& message, const FIX::SessionID&) throw() override {
    print(message.toString());
  }
};

int main(int, char** arguments) {
  FIX::SessionSettings settings(arguments[1]);
  FIX::SessionID id = *settings.getSessions().begin();
  FIX::DataDictionary dictionary(settings.get(id).getString("DataDictionary"));
  FIX::FileStoreFactory store(settings);
  Client client;
  FIX::SocketInitiator initiator(client, store, settings);
  initiator.start();
  for (std::string line; std::getline(std::cin, line);) {
    if (line == "out") FIX::Session::lookupSession(id)->logout();
    else if (line == "in") FIX::Session::lookupSession(id)->logon();
    else {
      line = "8=" + id.getBeginString().getString() + "|9=0|" + line + "|10=000|";
      std::replace(line.begin(), line.end(), '|', '\x01');
      FIX::Message message(line, dictionary, false);
      FIX::Session::sendToTarget(message, id);
    }
  }
  _Exit(0);
}
