@needs-jdbc-stores
Feature: Caches over tables that exist

  Background:
    Given a database

  Rule: One column for the key, and one for the value

    Background:
      Given a table "{id}_colours" with "name VARCHAR(40) PRIMARY KEY, code VARCHAR(40)"
      And the database runs "INSERT INTO {id}_colours VALUES ('red', 'f00'), ('green', '0f0')"

    @STORE-018 @STORE-001 @STORE-025
    Scenario: Rows are entries, and entries are rows
      Given a cache configured as "application/json":
        """
        {"local-cache": {"encoding": {"media-type": "application/x-protostream"}, "persistence": {"table-jdbc-store": {
          "dialect": "{dialect}", "table-name": "{id}_colours", "connection-pool": {connection}}}}}
        """
      When I GET "/rest/v2/caches/{cache}/red" accepting "text/plain" with "flags: SKIP_CACHE_LOAD"
      Then the status is 404
      When I GET "/rest/v2/caches/{cache}/red" accepting "text/plain"
      Then the answer is 200 with the body "f00"
      And the size of the cache is 2
      When I PUT "00f" to "/rest/v2/caches/{cache}/blue'; --" as "text/plain"
      And I PUT "e00" to "/rest/v2/caches/{cache}/red" as "text/plain"
      And I DELETE "/rest/v2/caches/{cache}/green"
      Then the status is 204
      And the query "SELECT name, code FROM {id}_colours" gives "blue'; --, 00f" and "red, e00"

    @STORE-011
    Scenario: A read-only store is never changed
      Given a cache configured as "application/json":
        """
        {"local-cache": {"encoding": {"media-type": "application/x-protostream"}, "persistence": {"table-jdbc-store": {
          "read-only": true, "dialect": "{dialect}", "table-name": "{id}_colours", "connection-pool": {connection}}}}}
        """
      When I PUT "00f" to "/rest/v2/caches/{cache}/blue" as "text/plain"
      And I GET "/rest/v2/caches/{cache}/blue" accepting "text/plain"
      Then the answer is 200 with the body "00f"
      When I DELETE "/rest/v2/caches/{cache}/green"
      And I POST to "/rest/v2/caches/{cache}?action=clear"
      And I GET "/rest/v2/caches/{cache}/green" accepting "text/plain"
      Then the answer is 200 with the body "0f0"
      And the query "SELECT name, code FROM {id}_colours" gives "green, 0f0" and "red, f00"

    @STORE-001
    Scenario: A write that the database does not take is not acknowledged
      Given a cache configured as "application/json":
        """
        {"local-cache": {"encoding": {"media-type": "application/x-protostream"}, "persistence": {"table-jdbc-store": {
          "dialect": "{dialect}", "table-name": "{id}_colours", "connection-pool": {connection}}}}}
        """
      And the size of the cache is 2
      When the database runs "DROP TABLE {id}_colours"
      And I PUT "00f" to "/rest/v2/caches/{cache}/blue" as "text/plain"
      Then the status is 503 or 504
      When the database runs "CREATE TABLE {id}_colours (name VARCHAR(40) PRIMARY KEY, code VARCHAR(40))"
      And I GET "/rest/v2/caches/{cache}/blue" accepting "text/plain"
      Then within 10 seconds the status is 404
      When I PUT "00f" to "/rest/v2/caches/{cache}/blue" as "text/plain"
      Then the query "SELECT name, code FROM {id}_colours" gives "blue, 00f"

  Rule: Several columns are a Protobuf message

    Background:
      Given a schema:
        """
        package {id};
        message Key { optional string isbn = 1; optional int32 reprint = 2; }
        message Book { optional string title = 1; optional int32 pages = 2; }
        message Address { optional string city = 1; }
        message Person { optional string name = 1; optional int32 age = 2; optional Address address = 3; }
        """

    @STORE-018
    Scenario: A composite key and a composite value
      Given a table "{id}_books" with "isbn VARCHAR(13), reprint INT, title VARCHAR(80), pages INT, PRIMARY KEY (isbn, reprint)"
      And the database runs "INSERT INTO {id}_books VALUES ('123', 1, 'Emma', 474), ('123', 2, 'Emma, revised', NULL)"
      And a cache configured as "application/json":
        """
        {"local-cache": {"encoding": {"media-type": "application/x-protostream"}, "persistence": {"table-jdbc-store": {
          "dialect": "{dialect}", "table-name": "{id}_books", "connection-pool": {connection},
          "schema": {"package": "{id}", "key-message-name": "Key", "message-name": "Book"}}}}}
        """
      When I GET '/rest/v2/caches/{cache}/{"_type":"{id}.Key","isbn":"123","reprint":1}' accepting "application/json" with "Key-Content-Type: application/json"
      Then the JSON is '{"_type": "{id}.Book", "title": "Emma", "pages": 474}'
      When I PUT '{"_type": "{id}.Book", "title": "Persuasion", "pages": 249}' to '/rest/v2/caches/{cache}/{"_type":"{id}.Key","isbn":"456","reprint":1}' as "application/json" with "Key-Content-Type: application/json"
      Then the status is 204
      And the query "SELECT isbn, reprint, title, pages FROM {id}_books WHERE isbn = '456'" gives "456, 1, Persuasion, 249"
      And the size of the cache is 3

    @STORE-019
    Scenario: The query store runs the configured statements
      Given a table "{id}_people" with "name VARCHAR(40) PRIMARY KEY, age INT, city VARCHAR(40), gone INT"
      And the database runs "INSERT INTO {id}_people VALUES ('ann', 31, 'Oslo', 0), ('bob', 45, 'Rome', 1)"
      And a cache configured as "application/json":
        """
        {"local-cache": {"encoding": {"media-type": "application/x-protostream"}, "persistence": {"query-jdbc-store": {
          "dialect": "{dialect}", "key-columns": "name", "connection-pool": {connection},
          "schema": {"package": "{id}", "message-name": "Person", "embedded-key": true},
          "queries": {
            "select-single": "SELECT name, age, city FROM {id}_people WHERE name = :name AND gone = 0",
            "select-all": "SELECT name, age, city FROM {id}_people WHERE gone = 0",
            "size": "SELECT COUNT(*) FROM {id}_people WHERE gone = 0",
            "upsert": "INSERT INTO {id}_people VALUES (:name, :age, :city, 0)",
            "delete-single": "UPDATE {id}_people SET gone = 1 WHERE name = :name",
            "delete-all": "UPDATE {id}_people SET gone = 1"}}}}}
        """
      When I GET "/rest/v2/caches/{cache}/ann" accepting "application/json"
      Then the JSON is '{"_type": "{id}.Person", "name": "ann", "age": 31, "address": {"city": "Oslo"}}'
      When I GET "/rest/v2/caches/{cache}/bob"
      Then the status is 404
      When I PUT '{"_type": "{id}.Person", "name": "cy", "age": 7, "address": {"city": "Bern"}}' to "/rest/v2/caches/{cache}/cy" as "application/json"
      And I DELETE "/rest/v2/caches/{cache}/ann"
      Then the query "SELECT name, age, city, gone FROM {id}_people" gives "ann, 31, Oslo, 1", "bob, 45, Rome, 1" and "cy, 7, Bern, 0"
      And the size of the cache is 1
