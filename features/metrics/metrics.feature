Feature: Metrics for Prometheus

  Background:
    Given a distributed cache of "text/plain" with "statistics=true"
    And 3 numbered entries
    And every numbered entry has its value

  @CONTAINER-011
  Scenario: A cache's counts are there, under its name
    When I DELETE "/rest/v2/caches/{cache}/absent"
    And I set the entry "colour" to "red"
    And I remove the entry "colour"
    And I GET "/metrics"
    Then the media type is "text/plain"
    And the metric 'vendor_*statistics_stores cache="{cache}"' is 4
    And the metric 'vendor_*statistics_remove_hits cache="{cache}"' is 1
    And the metric 'vendor_*statistics_approximate_entries cache="{cache}"' is 3

  @CONTAINER-011
  Scenario: They follow the reads, and go with the cache
    When I GET "/metrics"
    Then the metric 'vendor_*statistics_hits cache="{cache}"' is 3
    When every numbered entry has its value
    And I GET "/metrics"
    Then the metric 'vendor_*statistics_hits cache="{cache}"' is 6
    When I DELETE "/rest/v2/caches/{cache}"
    And I GET "/metrics"
    Then the body does not contain 'cache="{cache}"'

  @CONTAINER-011
  Scenario: OpenMetrics is given on request
    When I GET "/metrics" accepting "application/openmetrics-text"
    Then the media type is "application/openmetrics-text"
    And the metric 'vendor_*statistics_hits cache="{cache}"' is 3
    And the body matches '# EOF\n$'

  @CONTAINER-011
  Scenario: A cache's name stays text in a label
    Given a local cache '{cache2} a"b' with "statistics=true"
    When I GET "/metrics"
    Then the body contains 'cache="{cache2} a\"b"'

  @CONTAINER-011 @setup-secured
  Scenario: With names-as-tags the names are labels alone, and with histograms there are buckets
    When I GET "/metrics"
    Then the metric 'vendor_statistics_hits cache="{cache}" cache_manager="default"' is 3
    And the metric 'vendor_statistics_hit_times_seconds_bucket cache="{cache}" le="+Inf"' is 3
    And the metric 'vendor_cluster_size cache_manager="default"' is 1

  @CONTAINER-012 @nodes-2
  Scenario: At rest no segment is in flight
    When I GET "/metrics"
    Then within 10 seconds the metric 'vendor_*state_transfer_manager_inflight_segment_transfer_count cache="{cache}"' is 0
